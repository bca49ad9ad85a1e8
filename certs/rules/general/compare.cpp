#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/compare/implication.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::rules {
namespace {

// The premise's envelope, which a statement without pi, theta and psi does not need.
std::optional<Envelope> premise_for(const Statement& statement, StepInput& step) {
  const std::optional<PrimeFunction> f = statement.function();
  if (!f) return std::nullopt;
  const Envelope known = step.envelope(0, step.range());
  require(known.function == *f, "the premise is about another function than the statement");
  return known;
}

}  // namespace

Fact compare(StepInput& step) {
  const Statement statement = step.statement();
  require_implied(statement, premise_for(statement, step), step.range());
  return Inequality{statement, step.range()};
}

Fact relax(StepInput& step) {
  const Segment stated = step.stated_segment(prime_function_named(step.text("function")));
  const Envelope known = step.envelope(0, step.range());
  require(known.function == stated.function, "the premise is about another function than the segment");
  require_implied(stated, known);
  return stated;
}

Fact witness_bound(StepInput& step) {
  const std::optional<Statement>& statement = step.claim().statement;
  if (!statement) throw Refusal("a table of claims is refuted row by row");
  const auto number = static_cast<std::size_t>(step.integer("link", 1, 10'000));
  require(number <= statement->links().size(), "the claim has no such link");
  const Link& link = statement->links().at(number - 1);
  const Point& x = step.point();
  const std::optional<Envelope> known = premise_for(*statement, step);
  require_implied(link.negation(), known, step.range());
  // The proof is complete. The enclosures are for the reader, and may be too wide to show the failure.
  Bindings bindings{x.x()};
  if (known && known->lower && known->upper) {
    const Ball value = hull(evaluate(known->lower->bound, bindings), evaluate(known->upper->bound, bindings));
    bindings.prime = [value](const Expr& /*call*/) { return value; };
  }
  return Counterexample{x, number - 1, evaluate(link.small, bindings), evaluate(link.large, bindings)};
}

}  // namespace pntcert::rules
