// What the rules `density` and `density-tail` read out of their assumptions, and what the second concludes.
#pragma once

#include "certs/rules/zeros/rules.hpp"
#include "core/legacy/density.hpp"

namespace pntcert {

DensityInputs density_inputs(const Assume& assume);
// E_psi(x) <= A (log x / R)^(3/2) exp(-2 sqrt(log x / R)) on the range.
Inequality density_tail_bound(const Rational& A, const Rational& R, const Range& range);

}  // namespace pntcert
