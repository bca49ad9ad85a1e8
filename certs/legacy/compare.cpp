// The comparison of one function at x, as the case of one term.
#include "certs/legacy/rules.hpp"
#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"

namespace pntcert::legacy {
namespace {

// The one premise, which a statement without pi, theta and psi does not take.
std::vector<TermBound> premise_for(const Statement& statement, StepInput& step) {
  const std::optional<PrimeFunction> f = statement.function();
  if (!f) return {};
  const Envelope known = step.envelope(0, step.range());
  require(known.function == *f, "the premise is about another function than the statement");
  return {{{*f, Expr::x()}, known, step.range()}};
}

}  // namespace

Fact compare(StepInput& step) {
  const Statement statement = step.statement();
  check_implied(statement, premise_for(statement, step), step.range()).require();
  return Inequality{statement, step.range()};
}

Fact witness_bound(StepInput& step) {
  const std::size_t link = rules::refuted_link(step);
  return rules::refuted_by(step, link, premise_for(step.claim().statement.value(), step), 1);
}

}  // namespace pntcert::legacy
