// A bound on E_psi on a bounded range, from any zero-free regions and density estimates: the rule
// `density-cell` of docs/rules/density.md.
#pragma once

#include <optional>
#include <vector>

#include "core/bounds/bounds.hpp"
#include "core/zeros/regions.hpp"

namespace pntcert {

// The least bound on N(sigma, exp(tau)) that some estimates give.
class LeastCount {
 public:
  explicit LeastCount(const std::vector<EstimateRows>& estimates);

  // Not finite if none applies.
  Ball operator()(const Ball& sigma, const Ball& tau);

 private:
  struct Row {
    const DensityEstimate* estimate;
    Ball low, high;
    // These two are made when the row is first used.
    std::optional<ZeroFormula> count{};
    Ball log_Td{};
  };

  std::vector<std::vector<Row>> tables_;
};

struct DensityCell {
  Rational log_T;
  Rational delta;                     // the zeros with 1 - beta < delta are near
  std::vector<Rational> left, right;  // the grids for the two ends
};

// At least the sum of x^(beta - 1)/gamma over the zeros below the end of the grid, at log x = L > 0.
Ball peeled_sum(const ZeroFacts& facts, const std::vector<Rational>& grid, const Rational& delta,
                const Ball& L);

// Checks every hypothesis.
EndValues density_cell_bound(const ZeroFacts& facts, const DensityCell& parameters, const Range& cell);

// That the explicit formula may be used from this point on.
void require_explicit_formula_from(const Point& from);

}  // namespace pntcert
