// The passages from psi to theta of release 1.0. docs/rules/paper.md specifies them.
#include "certs/legacy/rules.hpp"
#include "certs/rules/paper/rules.hpp"
#include "core/base/errors.hpp"
#include "core/compare/terms.hpp"
#include "core/language/parse.hpp"
#include "core/legacy/prime_power_bound.hpp"

namespace pntcert::legacy {

Fact proposition_13(StepInput& step) {
  const Rational& epsilon = step.assumption("psi-minus-theta").value("epsilon");
  return paper::theta_curve(step, prime_power_bound(epsilon, step.range().from));
}

Fact proposition_17(StepInput& step) {
  step.assumption("costa-pereira");
  return paper::theta_under(step, paper::stated_ceiling(step));
}

Fact theta_below_psi(StepInput& step) {
  const Statement statement = parse_statement(step.text("statement"));
  require(statement.function() == PrimeFunction::theta, "the statement must be about theta");
  const Envelope psi = Envelope::of(step.segment(0, PrimeFunction::psi, step.range()));
  const Envelope theta{PrimeFunction::theta, std::nullopt, psi.upper};
  check_implied(statement, {{{theta.function, Expr::x()}, theta, step.range()}}, step.range()).require();
  return Inequality{statement, step.range()};
}

}  // namespace pntcert::legacy
