// Statements with no function of the primes. docs/rules/calculus.md specifies the two rules.
#include "core/compare/calculus.hpp"

#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"

namespace pntcert::rules {

Fact calculus(StepInput& step) {
  const Statement statement = step.statement();
  Advice advice{.order = step.integer("order", 1, highest_order)};
  if (step.has("derivatives")) {
    advice.derivatives = step.integer("derivatives", 1, most_derivatives);
    const std::string& end = step.text("end");
    require(end == "from" || end == "to", "the end must be 'from' or 'to'");
    advice.from_left = end == "from";
  }
  const std::vector<Link>& links = statement.links();
  for (const Link& link : links)
    check_calculus(link, step.range(), advice, terms_budget / std::ssize(links)).require();
  return Inequality{statement, step.range()};
}

Fact witness_calculus(StepInput& step) {
  const std::size_t number = refuted_link(step);
  const Link& link = step.claim().statement.value().links().at(number);
  const Point& x = step.point();
  check_calculus(link.negation(), step.range(), {}, terms_budget).require();
  return Counterexample{x, number, value_at(link.small, x.expr()), value_at(link.large, x.expr())};
}

}  // namespace pntcert::rules
