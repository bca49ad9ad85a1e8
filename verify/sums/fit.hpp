// Finds the bounds that a step of partial summation states. Each has the form N + c + K Phi: N is the
// remainder that a base without error would give, Phi follows the shape of the error, K is found at samples,
// and c meets the start. The theorem itself then checks them.
#pragma once

#include <optional>

#include "core/sums/summation.hpp"

namespace pntcert {

// The arguments of Summation::check_remainder.
struct Passage {
  const Summation& sum;
  Direction direction;
  Between base;
  std::optional<Between> start;
  Range range;
};

std::optional<Between> fit_remainder(const Passage& passage);

}  // namespace pntcert
