// The rules of docs/rules/calculus.md.
#include "step.hpp"
#include "walk.hpp"

namespace recheck {
namespace {

void show_link(const Link& link, const Range& range) {
  try {
    show_implied(link, {}, range);
  } catch (const Stop& stop) {
    if (stop.status != Status::uncovered || !range.bounded() || !first_varying(link.margin(), {Op::floor}))
      throw;
    show_by_primes({{link}}, range);
  }
}

Conclusion calculus(StepView& step) {
  const Statement statement = step.stated();
  require(statement.terms().empty(), "a statement with no function of the primes");
  limit(step.count("order") <= 16, "16 for the order");
  int derivatives = 0;
  bool right = false;
  if (step.params.contains("derivatives") || step.params.contains("end")) {
    const Rational count = step.count("derivatives");
    limit(count <= 8, "8 derivatives");
    derivatives = static_cast<int>(count.get_num().get_si());
    right = step.names_right_end();
  }
  for (const Link& link : statement.links) {
    const auto as_advised = [&] {
      show_defined(link.margin(), step.range);
      show_by_derivatives(link.margin(), link.strict, step.range, right, derivatives);
    };
    if (derivatives == 0 || !passes(as_advised)) show_link(link, step.range);
  }
  return statement;
}

Conclusion witness_calculus(StepView& step) {
  Counterexample found = refuted_link(step, {});
  require(!found.link.margin()->has_term, "an inequality with no function of the primes");
  return found;
}

}  // namespace

Rules calculus_rules() { return {{"calculus", {calculus, 0}}, {"witness-calculus", {witness_calculus, 0}}}; }

}  // namespace recheck
