// The parameter `horizon` of the rules `primes` and `near-end`.
#pragma once

#include <cstdint>
#include <string>

#include "certs/rules/rule.hpp"
#include "core/base/errors.hpp"
#include "core/language/jump_function.hpp"
#include "core/walk/needs.hpp"

namespace pntcert::rules {

inline Horizon horizon_from(const std::string& text) {
  constexpr std::uint64_t farthest = 1'000'000'000'000'000'000;
  const Rational value = Decimal::parse(text).rational();
  require(value.is_integer() && value >= ElementaryBounds::start && value <= farthest,
          "`horizon` must be a whole number from 2^20 to 10^18");
  return value.to_uint64();
}

inline Horizon stated_horizon(StepInput& step) {
  return step.has("horizon") ? horizon_from(step.text("horizon")) : std::nullopt;
}

}  // namespace pntcert::rules
