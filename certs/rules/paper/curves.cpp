// The rules that conclude a classical curve.
#include "certs/rules/paper/rules.hpp"
#include "core/base/errors.hpp"
#include "core/paper/asymptotic.hpp"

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
  return stated_curve(step, PrimeFunction::pi, theta,
                      mu(theta, start.x, start.discrepancy.ball(), step.range().from));
}

}  // namespace

Fact proposition_13(StepInput& step) {
  const Rational& epsilon = step.assumption("psi-minus-theta").value("epsilon");
  const ClassicalCurve psi = step.curve(0, PrimeFunction::psi, step.range());
  return stated_curve(step, PrimeFunction::theta, psi, nu_asymptotic(psi, epsilon, step.range().from));
}

Fact theorem_3(StepInput& step) { return pi_curve(step, mu_asymptotic); }

Fact remark_16(StepInput& step) { return pi_curve(step, mu_small_b); }

}  // namespace pntcert::paper
