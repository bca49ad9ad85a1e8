// The rules that conclude a curve.
#include "certs/rules/paper/rules.hpp"
#include "core/base/errors.hpp"
#include "core/numbers/dawson.hpp"
#include "core/paper/error_bound.hpp"

namespace pntcert::paper {
namespace {

// The curve for f with the stated A, which must be at least 1 + cost times the given one.
Inequality stated_curve(StepInput& step, PrimeFunction f, const ClassicalCurve& given, const Ball& cost) {
  const ClassicalCurve stated{f, step.decimal("A").rational(), given.B, given.C, given.R};
  require(certainly_ge(Ball(stated.A / given.A - 1), cost), "A is below what the rule gives");
  return {stated.statement(), step.range()};
}

Inequality pi_curve(StepInput& step, decltype(mu_asymptotic)& mu) {
  const Anchor& start = step.anchor(0);
  const ClassicalCurve theta = step.curve(1, PrimeFunction::theta, {start.x, step.range().to});
  const Ball cost = mu(theta, start.x, start.discrepancy.ball(), step.range().from);
  step.record("mu", cost);
  step.record("anchor", anchor_share(theta, start.x, start.discrepancy.ball(), step.range().from));
  return stated_curve(step, PrimeFunction::pi, theta, cost);
}

}  // namespace

Fact theta_curve(StepInput& step, const PrimePowerBound& powers) {
  const ClassicalCurve psi = step.curve(0, PrimeFunction::psi, step.range());
  const Ball nu = nu_asymptotic(psi, powers, step.range().from);
  step.record("a1", powers.a1);
  step.record("a2", powers.a2);
  step.record("nu", nu);
  return stated_curve(step, PrimeFunction::theta, psi, nu);
}

Fact proposition_13_chebyshev(StepInput& step) { return theta_curve(step, PrimePowerBound::chebyshev()); }

Fact theorem_3(StepInput& step) {
  Inequality pi = pi_curve(step, mu_asymptotic);
  const Ball y = dawson_argument(step.curve(1, PrimeFunction::theta, step.range()), step.range().from);
  step.record("y", y);
  step.record("dawson", dawson(y));
  return pi;
}

Fact remark_16(StepInput& step) { return pi_curve(step, mu_small_b); }

Fact lemma_10(StepInput& step) {
  const Statement statement = step.statement();
  const auto* segment = std::get_if<Segment>(&step.premise(0));
  const Range& held = segment != nullptr ? segment->range : step.inequality(0).range;
  require(held.contains(step.range()), "the premise does not hold on the whole range");
  const ErrorBound known =
      segment != nullptr ? ErrorBound::of(*segment) : ErrorBound::of(step.inequality(0).statement);
  const BoundRatio ratio = compare_by_lemma_10(known, ErrorBound::of(statement), step.range());
  step.record("a", Ball(ratio.a));
  step.record("b", Ball(ratio.b));
  step.record("c", ratio.c);
  step.record("ratio", ratio.at_start);
  return Inequality{statement, step.range()};
}

}  // namespace pntcert::paper
