// The search for the rules `density` and `density-tail`, for input sets that have only the older explicit
// formula, and so one classical region and one table.
#include <algorithm>
#include <cmath>
#include <string>

#include "core/base/errors.hpp"
#include "verify/zeros/propose.hpp"
#include "verify/zeros/steps.hpp"

namespace pntcert {
namespace {

// The lightest zero that the inputs allow at one log x.
struct Lightest {
  double v_squared, log_height, weight;

  Lightest(const DensityInputs& inputs, double log_H, double L)
      : v_squared(L / inputs.R.approximate()),
        log_height(std::max(log_H, std::sqrt(v_squared))),
        weight(log_height + v_squared / log_height) {}

  // How much higher, in log gamma, every zero weighs `more` than that.
  double span(double more) const {
    const double w = weight + more;
    return (w + std::sqrt(w * w - 4 * v_squared)) / 2 - log_height;
  }
};

// The density estimate at the height exp(log_T) is about exp(this) times what it is for the lightest zeros.
// The grid must outweigh that, and by a margin.
double weight_to_span(const DensityInputs& inputs, double log_T) {
  return 8 * inputs.delta().approximate() * std::max(log_T, log_of(inputs.Td)) / 3 + 20;
}

// Writes into `params` a grid that starts at the height exp(u) and covers `span`. Its error is about
// width^2/u^(3/2).
Grid choose_grid(double u, double span, Params& params) {
  constexpr double growth = 1.04;
  require(std::isfinite(u + span), "the inputs are out of the range of doubles");
  const double width = 0.08 * std::pow(u / 30, 0.7);
  const double needed = std::ceil(std::log1p(span * (growth - 1) / width) / std::log(growth));
  const auto panels = static_cast<long>(std::clamp(needed, 1.0, double{most_density_panels}));
  const Decimal first = Decimal::near(width, 2), ratio = Decimal::near(growth, 3);
  params.insert({{"width", first.text()}, {"growth", ratio.text()}, {"panels", std::to_string(panels)}});
  return {first.ball(), ratio.ball(), panels};
}

// Whether a low estimate of the density bound at the cell's end is above its rival at the start.
bool useless(const InputSet& set, const DensityInputs& inputs, const Lightest& at_end, double L0) {
  const double c1 = std::ranges::min(inputs.rows, {}, &DensityRow::c1).c1.approximate();
  const double log_density = std::log(2 * c1) + 3 * std::log(at_end.log_height) - at_end.weight;
  return log_density > log_of_rival(set, L0);
}

}  // namespace

const Node* propose_classical_cell(NodePool& pool, const InputSet& inputs, const Range& cell) try {
  std::vector<const Assumption*> used;
  const DensityInputs known = density_inputs(noting(inputs, used));
  const double L0 = cell.from.approximate_log(), L1 = cell.to.approximate_log(), log_H = log_of(known.H);
  const Lightest first(known, log_H, L0), last(known, log_H, L1);
  if (useless(inputs, known, last, L0)) return nullptr;

  // With this T the explicit formula's own error is far below a single lightest zero.
  const double height = std::min(last.weight + 2 * std::log(L1) + 8, L0 / 2 - 1.1);
  const Decimal log_T = Decimal::round_down(Ball::from_double(std::floor(10 * height)), 15).shifted(-1);
  Params params{{"log_T", log_T.text()}};
  const double more = weight_to_span(known, height);
  const Grid grid = choose_grid(first.log_height, std::max(first.span(more), last.span(more)), params);
  return add_segment(pool, "density", cell, density_bound(known, grid, log_T.ball(), cell), params, used);
} catch (const Refusal&) {
  return nullptr;
}

const Node* propose_density_tail(NodePool& pool, const InputSet& inputs, const Point& from) try {
  std::vector<const Assumption*> used;
  const DensityInputs known = density_inputs(noting(inputs, used));
  const Lightest lightest(known, 0, from.approximate_log());
  // The count grows by about exp(16/R) up to the weight 3v, which is as far as the grid need go.
  const double more = std::min(lightest.log_height, 16 / known.R.approximate() + 20);
  Params params;
  const Grid grid = choose_grid(lightest.log_height, lightest.span(more), params);
  // The slack lets a checker with other rounding errors agree.
  const Decimal A = Decimal::round_up(density_tail_constant(known, grid, from) * (1 + pow(Ball(10), -12)), 7);
  if (A.magnitude() > 100) return nullptr;
  params["A"] = A.text();
  const Range range{from, Point::infinity()};
  return pool.add({"density-tail", range, params, {}, used, density_curve(A.rational(), known.R, range)});
} catch (const Refusal&) {
  return nullptr;
}

}  // namespace pntcert
