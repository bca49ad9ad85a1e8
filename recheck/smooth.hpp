// Sums and products with a smooth summand, which need not be monotone.
#pragma once

#include "values.hpp"

namespace recheck {

// All the values from `first` to `last`.
Floats smooth_between(const Counting& f, Whole first, Whole last);
bool smooth_jumps(const Counting& f, Whole first, Whole last);
// As a constant, which is written out if it has few summands.
Expr smooth_value(const Counting& f, Whole n, bool precise);

}  // namespace recheck
