// Bounds on E_psi from a zero-free region and a zero-density estimate. The argument is this project's own
// and has not been refereed. docs/rules/legacy-zeros.md proves it, in the letters used here.
#pragma once

#include <vector>

#include "core/bounds/bounds.hpp"
#include "core/language/point.hpp"
#include "core/zeros/sums.hpp"

namespace pntcert {

constexpr long most_density_panels = 1000;
constexpr long most_density_rows = 1000;

// N(s, T) <= c1 T^(8(1 - s)/3) (log T)^(5 - 2s) + c2 (log T)^2, for s from sigma to the next row's.
struct DensityRow {
  Rational sigma, c1, c2;
};

struct DensityInputs {
  Rational H;                    // every zero with 0 < gamma <= H has beta = 1/2
  Rational R;                    // beta < 1 - 1/(R log gamma) for gamma >= 3
  Rational Td;                   // the rows hold for T >= Td
  std::vector<DensityRow> rows;  // at least one, with sigma increasing in [1/2, 1)
  ZeroCount count;

  // Only the zeros with beta > 1 - delta are counted by density.
  Rational delta() const;
};

// Panels in log gamma: the first has this width, and each is `growth` times as wide as the one before.
struct Grid {
  Ball width;
  Ball growth;
  long panels = 0;
};

// At least the sum of x^(beta - 1)/gamma over the zeros with 0 < gamma < T, at log x = L > 0.
Ball density_sum(const DensityInputs& inputs, const Grid& grid, const Ball& log_T, const Ball& L);

// That sum in the explicit formula, on a bounded cell.
EndValues density_bound(const DensityInputs& inputs, const Grid& grid, const Ball& log_T, const Range& cell);

// An A with E_psi(x) <= A v^3 exp(-2v), v = sqrt(log x / R), for all x >= from.
Ball density_tail_constant(const DensityInputs& inputs, const Grid& grid, const Point& from);

}  // namespace pntcert
