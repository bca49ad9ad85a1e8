#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/compare/implication.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"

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

// The link of the claim that the parameter `link` names, counted from 0.
std::size_t refuted_link(StepInput& step) {
  const std::optional<Statement>& statement = step.claim().statement;
  if (!statement) throw Refusal("a table of claims is refuted row by row");
  const auto number = static_cast<std::size_t>(step.integer("link", 1, 10'000));
  require(number <= statement->links().size(), "the claim has no such link");
  return number - 1;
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

std::vector<TermBound> bounds_on_terms(StepInput& step, std::size_t count) {
  std::vector<TermBound> known;
  for (std::size_t i = 0; i < count; ++i) {
    const std::optional<Term> term = Term::of(parse_expression(step.text("term" + std::to_string(i + 1))));
    if (!term) throw Refusal("each premise must be named for a function of the primes at an argument");
    const auto* segment = std::get_if<Segment>(&step.premise(i));
    known.push_back({*term, envelope_of(step.premise(i)),
                     segment != nullptr ? segment->range : step.inequality(i).range});
  }
  return known;
}

Fact compare_terms(StepInput& step) {
  const Statement statement = step.statement();
  require_implied(statement, bounds_on_terms(step, step.premise_count()), step.range(),
                  step.integer("order", 1, highest_order));
  return Inequality{statement, step.range()};
}

Counterexample enclosed_sides(const Statement& statement, std::size_t link, const Point& x,
                              const std::vector<TermBound>& known) {
  const auto value = [&](const Term& term) {
    Ball lower = Ball::unknown();
    Ball upper = Ball::unknown();
    const Bindings at{evaluate(term.argument, {x.x()})};
    for (const TermBound& bound : known) {
      if (!same_tree(bound.term.expr(), term.expr())) continue;
      if (bound.envelope.lower) lower = evaluate(bound.envelope.lower->bound, at);
      if (bound.envelope.upper) upper = evaluate(bound.envelope.upper->bound, at);
    }
    return hull(lower, upper);
  };
  const Bindings bindings{x.x(), [&](const Expr& call) { return value({call.function(), call[0]}); }};
  const Link& sides = statement.links().at(link);
  return {x, link, evaluate(sides.small, bindings), evaluate(sides.large, bindings)};
}

Fact witness_bound(StepInput& step) {
  const std::size_t link = refuted_link(step);
  const Statement& statement = step.claim().statement.value();
  const Point& x = step.point();
  const std::optional<Envelope> known = premise_for(statement, step);
  require_implied(statement.links().at(link).negation(), known, step.range());
  std::vector<TermBound> bounds;
  if (known) bounds.push_back({{known->function, Expr::x()}, *known, step.range()});
  return enclosed_sides(statement, link, x, bounds);
}

Fact witness_terms(StepInput& step) {
  const std::size_t link = refuted_link(step);
  const Statement& statement = step.claim().statement.value();
  const Point& x = step.point();
  const std::vector<TermBound> known = bounds_on_terms(step, step.premise_count());
  require_implied(statement.links().at(link).negation(), known, step.range(),
                  step.integer("order", 1, highest_order));
  return enclosed_sides(statement, link, x, known);
}

}  // namespace pntcert::rules
