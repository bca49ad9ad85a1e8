// The sum over the zeros, cut into slices by their depth s = 1 - beta, and the bound on E_psi that it gives
// under a zero-free half-plane: the rule `density-power` of docs/rules/slices.md, in the letters of that
// page.
#pragma once

#include <vector>

#include "core/language/statement.hpp"
#include "core/zeros/regions.hpp"

namespace pntcert {

struct Slice {
  Rational depth;
  Ball lowest;  // w: at most max(u, v) for each zero of less depth
};

// P, which is at least the sum of exp(-s L - max(u, v)) over the zeros with s from the first depth up to the
// last. The depths increase.
Ball near_sum(const ZeroFacts& facts, const std::vector<Slice>& slices, const Ball& L);

// Whether a region of constant width leaves no zero of less depth, at any height.
bool has_half_plane(const ZeroFacts& facts, const Rational& depth);

// The least A that the argument gives for all x >= from. Checks every hypothesis.
Ball power_constant(const ZeroFacts& facts, const std::vector<Rational>& depths, const Point& from);
// E_psi(x) <= A x^(-depth)
Statement power_statement(const Rational& A, const Rational& depth);

}  // namespace pntcert
