// Theorem 1 of Buthe, Math. Comp. 85 (2016), as it is printed. Its E2 has an erratum.
#pragma once

#include "core/zeros/smoothing.hpp"

namespace pntcert {

SmoothingTerms printed_terms(const SmoothedPsi& psi, const Point& x);

}  // namespace pntcert
