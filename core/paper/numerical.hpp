// The conversions psi -> theta -> pi of step bounds, as FKS2 Section 3 has them. Corollary 8 is the largest
// of Theorem 6's bounds over consecutive cells. docs/rules/paper.md has the statements.
#pragma once

#include <vector>

#include "core/bounds/bounds.hpp"

namespace pntcert {

// psi(y) <= (1 + eta) y + k sqrt(y) up to sqrt(x), for all x of a cell. The paper has 2e-8 and 0.94.
struct PsiCeiling {
  Ball eta, k;

  // From segments for psi that cover [11, sqrt(x)].
  static PsiCeiling of(const std::vector<const Segment*>& segments, const Range& cell);
  // psi(y) <= y log 4, which holds everywhere.
  static PsiCeiling chebyshev() { return {log(Ball(4)) - 1, 0}; }
};

// Proposition 17: a bound for E_theta on a cell where `psi` holds.
EndValues theta_from_psi(const Segment& psi, const Range& cell, const PsiCeiling& ceiling);

// log(x2)/x2 times the integral of 1/log(t)^2 over the cell [x1, x2]: the function f in Theorem 6's proof.
Ball scaled_integral(const Range& cell);

// Lemma 19 for one cell: the discrepancy at its right end, from the one at its left and E_theta <= eps.
Ball discrepancy_after(const Ball& discrepancy, const Ball& eps, const Range& cell);

// Theorem 6: E_pi <= eps (1 + mu) on the cell [x1, x2], if E_theta <= eps there. The discrepancy at x1 holds
// the paper's anchor term and its sum. The first form serves for x2 <= x1 log x1, and the second otherwise.
Ball mu_numerical(const Ball& discrepancy, const Ball& eps, const Range& cell);

}  // namespace pntcert
