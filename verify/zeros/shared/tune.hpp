// The search for good parameters of the bounds from the verified zeros. It runs on models in doubles, so what
// it finds is only a guess, which the rule then checks.
#pragma once

#include "core/zeros/smoothing.hpp"

namespace pntcert {

// What tells one form of Buthe's theorem from another, as far as its best parameters go.
struct SmoothingForm {
  double least_T;
  // The factor of E2 that holds log T.
  double (*height)(double log_T, double log_c);
};

// Short decimals that make the bound at this log x least, to about one part in 10^7.
Smoothing tune_smoothing(const SmoothingInputs& inputs, const SmoothingForm& form, double log_x);
SmoothingForm corrected_form();
// The T that makes the bound of Chirre and Helfgott least, if the zeros are verified that far.
Rational tune_extremal_height(double log_x);

}  // namespace pntcert
