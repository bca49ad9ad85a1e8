#include "verify/legacy/zeros.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "certs/legacy/zeros.hpp"
#include "core/base/errors.hpp"
#include "core/legacy/printed_smoothing.hpp"
#include "verify/zeros/shared/steps.hpp"
#include "verify/zeros/shared/tune.hpp"

namespace pntcert {
namespace {

// Zeros whose weight is this much above the lightest, after their count, hardly add to the sum.
constexpr double negligible_excess = 20;
// The explicit formula's own error stays this far below a single lightest zero, in its logarithm.
constexpr double truncation_margin = 8;
// Above log 3, so that T < sqrt(x)/3.
constexpr double below_root = 1.1;
// A first panel of this width at u = 30, growing as this power of u, and this ratio of each panel to the
// last, lose about 2e-4 of the bound.
constexpr double first_width = 0.08, usual_height = 30, width_exponent = 0.7, growth = 1.04;
// A tail with an A above 10 to this power is of no use.
constexpr long most_magnitude = 100;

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
  return 8 * inputs.delta().approximate() * std::max(log_T, log_of(inputs.Td)) / 3 + negligible_excess;
}

// Writes into `params` a grid that starts at the height exp(u) and covers `span`. Its error is about
// width^2/u^(3/2).
Grid choose_grid(double u, double span, Params& params) {
  require(std::isfinite(u + span), "the inputs are out of the range of doubles");
  const double width = first_width * std::pow(u / usual_height, width_exponent);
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

const Node* smoothing_step(NodePool& pool, const InputSet& inputs, const Range& cell) {
  std::vector<const Assumption*> used;
  noting(inputs, used)("buthe-smoothing");
  const SmoothingInputs known = smoothing_inputs(noting(inputs, used));
  const SmoothingForm printed{.least_T = 0, .height = [](double log_T, double /*log_c*/) { return log_T; }};
  const Smoothing tuned = tune_smoothing(known, printed, cell.from.approximate_log());
  const SmoothedPsi psi(known, tuned, cell.from);
  return add_segment(pool, "smoothing", cell,
                     {printed_terms(psi, cell.from).total, printed_terms(psi, last_point(cell)).total},
                     {{"c", tuned.c.text()}, {"alpha", tuned.alpha.text()}, {"T", tuned.T.text()}}, used);
}

const Node* cell_step(NodePool& pool, const InputSet& inputs, const Range& cell) {
  std::vector<const Assumption*> used;
  const DensityInputs known = density_inputs(noting(inputs, used));
  const double L0 = cell.from.approximate_log(), L1 = cell.to.approximate_log(), log_H = log_of(known.H);
  const Lightest first(known, log_H, L0), last(known, log_H, L1);
  if (useless(inputs, known, last, L0)) return nullptr;

  const double height = std::min(last.weight + 2 * std::log(L1) + truncation_margin, L0 / 2 - below_root);
  const Decimal log_T = Decimal::round_down(Ball::from_double(std::floor(10 * height)), 15).shifted(-1);
  Params params{{"log_T", log_T.text()}};
  const double more = weight_to_span(known, height);
  const Grid grid = choose_grid(first.log_height, std::max(first.span(more), last.span(more)), params);
  return add_segment(pool, "density", cell, density_bound(known, grid, log_T.ball(), cell), params, used);
}

const Node* tail_step(NodePool& pool, const InputSet& inputs, const Point& from) {
  std::vector<const Assumption*> used;
  const DensityInputs known = density_inputs(noting(inputs, used));
  const Lightest lightest(known, 0, from.approximate_log());
  // The count grows by about exp(16/R) up to the weight 3v, which is as far as the grid need go.
  const double more = std::min(lightest.log_height, 16 / known.R.approximate() + negligible_excess);
  Params params;
  const Grid grid = choose_grid(lightest.log_height, lightest.span(more), params);
  const Decimal A = Decimal::round_up(with_slack(density_tail_constant(known, grid, from), 12), 7);
  if (A.magnitude() > most_magnitude) return nullptr;
  params["A"] = A.text();
  const Range range{from, Point::infinity()};
  return pool.add(
      {"density-tail", range, params, {}, used, density_tail_bound(A.rational(), known.R, range)});
}

}  // namespace

const Node* propose_printed_smoothing(NodePool& pool, const InputSet& inputs, const Range& cell) {
  return if_possible([&] { return smoothing_step(pool, inputs, cell); });
}

const Node* propose_classical_cell(NodePool& pool, const InputSet& inputs, const Range& cell) {
  return if_possible([&] { return cell_step(pool, inputs, cell); });
}

const Node* propose_density_tail(NodePool& pool, const InputSet& inputs, const Point& from) {
  return if_possible([&] { return tail_step(pool, inputs, from); });
}

}  // namespace pntcert
