// The search for good parameters of the bounds from the verified zeros. It runs on models in doubles, so what
// it finds is only a guess, which the rule then checks.
#pragma once

#include "core/zeros/smoothing.hpp"

namespace pntcert {

// Short decimals that make the bound at this log x least, to about one part in 10^7.
Smoothing tune_smoothing(const SmoothingInputs& inputs, double log_x);
// The T that makes the bound of Chirre and Helfgott least, if the zeros are verified that far.
Rational tune_extremal_height(double log_x);

}  // namespace pntcert
