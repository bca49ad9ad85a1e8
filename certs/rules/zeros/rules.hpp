// The numbers that the rules on zeros read out of their assumptions, and the curve that the tail concludes.
// The proposers share these, so that a step assumes just what its rule asks for.
#pragma once

#include <functional>
#include <string_view>

#include "certs/assumptions/assumption.hpp"
#include "core/zeros/density.hpp"
#include "core/zeros/smoothing.hpp"

namespace pntcert {

// The assumption of a kind. It refuses if there is none.
using Assume = std::function<const Assumption&(std::string_view kind)>;

SmoothingInputs smoothing_inputs(const Assume& assume);
DensityInputs density_inputs(const Assume& assume);

// E_psi(x) <= A (log x / R)^(3/2) exp(-2 sqrt(log x / R)) on the range.
Inequality density_curve(const Rational& A, const Rational& R, const Range& range);

}  // namespace pntcert
