// From enclosures of real arguments to the integers that a function that jumps depends on.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "core/numbers/ball.hpp"

namespace pntcert {

// The integer parts of a set of numbers. 0 also stands for all below it, and `past_all` for all above it.
struct WholeParts {
  static constexpr std::uint64_t past_all = std::numeric_limits<std::uint64_t>::max();

  std::uint64_t least;
  std::uint64_t most;
  // Whether the set is shown to be the one whole number `least`.
  bool exact = false;

  // Nothing if the ball is not finite.
  static std::optional<WholeParts> of(const Ball& t);
  static WholeParts of(const Rational& t);
};

}  // namespace pntcert
