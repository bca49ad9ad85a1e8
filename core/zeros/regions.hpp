// What the general density argument knows of the zeros of zeta, and what that says on the panels of a grid in
// u = log gamma. docs/rules/density.md proves the argument, in the letters used here, and formal/ proves it
// in Coq.
#pragma once

#include <string_view>
#include <vector>

#include "core/language/point.hpp"
#include "core/zeros/formula.hpp"
#include "core/zeros/sums.hpp"

namespace pntcert {

// 1 - beta >= width, a formula in u, for the zeros whose gamma is in `heights`.
struct Region {
  Expr width;
  Range heights;
};

// The region with its range extended downward, if it starts at H or below. That is false of the verified
// zeros perhaps, but the rules apply a region to no zero with beta = 1/2.
Region above_verified_height(Region region, const Rational& H);
// Whether it holds for all zeros above H.
bool holds_above(const Region& region, const Rational& H);

// N(sigma, T) <= count, a formula in sigma and T, for low <= sigma <= high and T >= Td.
struct DensityEstimate {
  Expr count;
  Rational low, high, Td;
};

// One estimate, or the rows of a table with `low` increasing.
using EstimateRows = std::vector<DensityEstimate>;

struct ZeroFacts {
  Rational H;  // every zero with 0 < gamma <= H has beta = 1/2
  Rational M;  // the error of the explicit formula is at most M x log(x)/T
  ZeroCount count;
  std::vector<Region> regions{};
  std::vector<EstimateRows> estimates{};
};

// S(tau) of Lemma 1, which is at least the sum of 1/gamma over 0 < gamma < exp(tau).
Ball plain_reciprocal_sum(const ZeroCount& count, const Ball& tau);

constexpr long most_grid_panels = 2000;

// A part of a grid: `panels` equal panels from the end of the one before. The first has none.
struct GridStretch {
  long panels;
  Rational end;
};

// Of a grid "v0 n1 v1 ... nk vk". Both refuse any other text, and throw LimitError past most_grid_panels.
std::vector<GridStretch> read_grid(std::string_view text);
std::vector<Rational> grid_points(std::string_view text);

// A region that serves a panel, by its width at the two ends.
struct Service {
  Jet at_low, at_high;
};

struct Panel {
  Ball low, high;
  std::vector<Service> services{};

  // Whether it is shown to have no zero with 1 - beta < delta.
  bool is_empty(const Ball& delta) const;
  // An exact lower bound on the weight (1 - beta) L + u of its zeros.
  Ball least_weight(const Ball& L) const;
};

// Refuses a grid that starts above log H, and a region that is not shown to be convex where it serves.
std::vector<Panel> panels_of(const ZeroFacts& facts, const std::vector<Rational>& grid);

}  // namespace pntcert
