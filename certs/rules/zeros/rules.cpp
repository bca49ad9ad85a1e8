#include "certs/rules/zeros/rules.hpp"

#include "certs/rules/rule.hpp"
#include "core/base/errors.hpp"

namespace pntcert {
namespace {

ZeroCount zero_count(const Assume& assume) {
  const Assumption& count = assume("zero-count");
  const Assumption& sum = assume("zero-sum");
  return {count.value("q1"), count.value("q2"), count.value("q3"), sum.value("T0"), sum.value("S0")};
}

Assume assumptions_of(StepInput& step) {
  return [&step](std::string_view kind) -> const Assumption& { return step.assumption(kind); };
}

Grid grid_of(StepInput& step) {
  return {step.decimal("width").ball(), step.decimal("growth").ball(),
          step.integer("panels", 1, most_density_panels)};
}

Segment segment_above(StepInput& step, const EndValues& ends) {
  Segment stated = step.stated_segment(PrimeFunction::psi);
  require(stated.dominates(ends.left, ends.right), "the stated bound is below what the theorem gives");
  return stated;
}

Fact smoothing(StepInput& step) {
  const SmoothingInputs inputs = smoothing_inputs(assumptions_of(step));
  const Smoothing parameters{step.rational("c"), step.rational("alpha"), step.rational("T")};
  return segment_above(step, smoothing_bound(inputs, parameters, step.range()));
}

Fact density(StepInput& step) {
  const DensityInputs inputs = density_inputs(assumptions_of(step));
  const Grid grid = grid_of(step);
  return segment_above(step, density_bound(inputs, grid, step.decimal("log_T").ball(), step.range()));
}

Fact density_tail(StepInput& step) {
  const DensityInputs inputs = density_inputs(assumptions_of(step));
  const Rational A = step.rational("A");
  require(certainly_ge(Ball(A), density_tail_constant(inputs, grid_of(step), step.range().from)),
          "the stated A is below what the theorem gives");
  return density_curve(A, inputs.R, step.range());
}

}  // namespace

SmoothingInputs smoothing_inputs(const Assume& assume) {
  assume("buthe-smoothing");
  return {assume("rh-height").value("H"), zero_count(assume)};
}

DensityInputs density_inputs(const Assume& assume) {
  assume("explicit-formula");
  const Assumption& estimate = assume("zero-density");
  DensityInputs inputs{assume("rh-height").value("H"),
                       assume("zero-free").value("R"),
                       estimate.value("Td"),
                       {},
                       zero_count(assume)};
  for (const std::vector<Rational>& row : estimate.numbers()) inputs.rows.push_back({row[0], row[1], row[2]});
  return inputs;
}

Inequality density_curve(const Rational& A, const Rational& R, const Range& range) {
  return {ClassicalCurve{PrimeFunction::psi, A, Rational(3, 2), 2, R}.statement(), range};
}

std::vector<Rule> zero_rules() {
  return {{.name = "smoothing", .apply = smoothing},
          {.name = "density", .apply = density, .unrefereed = true},
          {.name = "density-tail", .apply = density_tail, .unrefereed = true}};
}

}  // namespace pntcert
