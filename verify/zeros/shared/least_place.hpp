// Minimisation in one variable, in doubles, for the searches of this folder.
#pragma once

#include <numbers>
#include <utility>

namespace pntcert {

// The place of the least value of a function that falls and then rises, by golden section.
template <class Function>
double least_place(const Function& f, double low, double high, double tolerance) {
  constexpr double ratio = std::numbers::phi - 1;
  double left = high - ratio * (high - low), right = low + ratio * (high - low);
  double at_left = f(left), at_right = f(right);
  while (high - low > tolerance) {
    if (at_left <= at_right) {
      high = std::exchange(right, left);
      left = high - ratio * (high - low);
      at_right = std::exchange(at_left, f(left));
    } else {
      low = std::exchange(left, right);
      right = low + ratio * (high - low);
      at_left = std::exchange(at_right, f(right));
    }
  }
  return (low + high) / 2;
}

}  // namespace pntcert
