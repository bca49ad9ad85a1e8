#include "certs/legacy/zeros.hpp"

#include <vector>

#include "certs/legacy/rules.hpp"
#include "core/base/errors.hpp"
#include "core/legacy/printed_smoothing.hpp"

namespace pntcert {
namespace {

Grid grid_of(StepInput& step) {
  return {.width = step.decimal("width").ball(),
          .growth = step.decimal("growth").ball(),
          .panels = step.integer("panels", 1, most_density_panels)};
}

}  // namespace

DensityInputs density_inputs(const Assume& assume) {
  assume("explicit-formula");
  const Assumption& estimate = assume("zero-density");
  DensityInputs inputs{.H = assume("rh-height").value("H"),
                       .R = assume("zero-free").value("R"),
                       .Td = estimate.value("Td"),
                       .rows = {},
                       .count = zero_count(assume)};
  for (const std::vector<Rational>& row : estimate.numbers()) inputs.rows.push_back({row[0], row[1], row[2]});
  return inputs;
}

Inequality density_tail_bound(const Rational& A, const Rational& R, const Range& range) {
  return {ClassicalCurve{PrimeFunction::psi, A, Rational(3, 2), 2, R}.statement(), range};
}

Fact legacy::smoothing(StepInput& step) {
  step.assumption("buthe-smoothing");
  const SmoothedPsi psi = smoothed_psi(step);
  return psi_segment_above(step, {printed_terms(psi, step.range().from).total,
                                  printed_terms(psi, last_point(step.range())).total});
}

Fact legacy::density(StepInput& step) {
  const DensityInputs inputs = density_inputs(assumptions_of(step));
  const Grid grid = grid_of(step);
  return psi_segment_above(step, density_bound(inputs, grid, step.decimal("log_T").ball(), step.range()));
}

Fact legacy::density_tail(StepInput& step) {
  const DensityInputs inputs = density_inputs(assumptions_of(step));
  const Rational A = step.rational("A");
  require(certainly_ge(Ball(A), density_tail_constant(inputs, grid_of(step), step.range().from)),
          "the stated A is below what the theorem gives");
  return density_tail_bound(A, inputs.R, step.range());
}

}  // namespace pntcert
