#include "core/legacy/printed_smoothing.hpp"

namespace pntcert {

SmoothingTerms printed_terms(const SmoothedPsi& psi, const Point& x) {
  const Ball l = psi.log_x0(x), inverse = exp(-l);
  const Ball E1 = psi.E1(l);
  const Ball E2 =
      Ball(16) / 100 * (1 + inverse) * exp(Ball(71) / 100 * sqrt(psi.c * psi.eps)) * log(psi.T) / sinh(psi.c);
  const Ball E3 = 2 * exp(-l / 2) * psi.zeros + 2 * inverse;
  return {.E1 = E1, .E2 = E2, .E3 = E3, .total = exp(psi.shift) * (E1 + E2 + E3)};
}

}  // namespace pntcert
