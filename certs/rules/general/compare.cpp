#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/jump_function.hpp"
#include "core/language/parse.hpp"

namespace pntcert::rules {

std::size_t refuted_link(StepInput& step) {
  const std::optional<Statement>& statement = step.claim().statement;
  if (!statement) throw Refusal("a table of claims is refuted row by row");
  const auto number = static_cast<std::size_t>(step.integer("link", 1, 10'000));
  require(number <= statement->links().size(), "the claim has no such link");
  return number - 1;
}

Fact relax(StepInput& step) {
  const Segment stated = step.stated_segment(prime_function_named(step.text("function")));
  const Envelope known = step.envelope(0, step.range());
  require(known.function == stated.function, "the premise is about another function than the segment");
  check_implied(stated, known).require();
  return stated;
}

TermBound bound_from(const Fact& premise, const Term& term, bool is_tie) {
  if (const auto* segment = std::get_if<Segment>(&premise); segment != nullptr && !is_tie)
    return {term, Envelope::of(*segment), segment->range};
  const auto* known = std::get_if<Inequality>(&premise);
  if (known == nullptr) throw Refusal("the premise must be an inequality, or a segment that is no tie");
  if (is_tie) return {term, Envelope::around(term, known->statement), known->range, true};
  if (!term.function->is_inverse()) return {term, Envelope::of(known->statement), known->range};
  require(known->statement.prime_terms().size() == 1, "a bound on the n-th prime may hold no other term");
  return {term, Envelope::around({term.function, Expr::n()}, known->statement), known->range};
}

std::vector<TermBound> bounds_on_terms(StepInput& step, std::size_t count, const Statement& statement) {
  std::vector<TermBound> known;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string number = std::to_string(i + 1);
    const bool is_tie = step.has("tie" + number);
    const std::optional<Term> term =
        Term::of(parse_expression(step.text((is_tie ? "tie" : "term") + number)));
    if (!term) throw Refusal("each premise must be named for a function of the primes at an argument");
    require(!is_tie || step.inequality(i).statement.is_on_whole_numbers() == statement.is_on_whole_numbers(),
            "a tie must have the variable of the statement");
    known.push_back(bound_from(step.premise(i), *term, is_tie));
  }
  return known;
}

Fact compare_terms(StepInput& step) {
  const Statement statement = step.statement();
  check_implied(statement, bounds_on_terms(step, step.premise_count(), statement), step.range(),
                step.integer("order", 1, highest_order))
      .require();
  return Inequality{statement, step.range()};
}

Counterexample enclosed_sides(const Statement& statement, std::size_t link, const Point& x,
                              const std::vector<TermBound>& known) {
  Bindings bindings{x.x()};
  bindings.prime = [&](const Expr& call) {
    Ball lower = Ball::unknown();
    Ball upper = Ball::unknown();
    const Bindings at{evaluate(call[0], bindings)};
    for (const TermBound& bound : known) {
      if (bound.is_tie || !same_tree(bound.term.expr(), call)) continue;
      if (bound.envelope.lower) lower = evaluate(bound.envelope.lower->bound, at);
      if (bound.envelope.upper) upper = evaluate(bound.envelope.upper->bound, at);
    }
    return hull(lower, upper);
  };
  const Link& sides = statement.links().at(link);
  return {x, link, evaluate(sides.small, bindings), evaluate(sides.large, bindings)};
}

Counterexample refuted_by(StepInput& step, std::size_t link, const std::vector<TermBound>& known,
                          long order) {
  const Statement& statement = step.claim().statement.value();
  const Point& x = step.point();
  check_implied(statement.links().at(link).negation(), known, step.range(), order).require();
  return enclosed_sides(statement, link, x, known);
}

Fact witness_terms(StepInput& step) {
  const std::size_t link = refuted_link(step);
  const std::vector<TermBound> known =
      bounds_on_terms(step, step.premise_count(), step.claim().statement.value());
  return refuted_by(step, link, known, step.integer("order", 1, highest_order));
}

}  // namespace pntcert::rules
