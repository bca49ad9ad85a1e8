// A counterexample, from a proof of the opposite.
#include "certs/rules/deductions/rules.hpp"
#include "core/base/errors.hpp"

namespace pntcert::rules {

Fact contradiction(StepInput& step) {
  const std::optional<Statement>& claim = step.claim().statement;
  if (!claim) throw Refusal("a table of claims is refuted row by row");
  const Point& x = step.point();
  require(step.claim().includes(x), "the claim must speak of the point");
  const Inequality& known = step.inequality(0);
  require(known.range.contains(x), "the premise must hold at the point");
  require(known.statement.links().size() == 1, "the premise must be one inequality");
  const Link& shown = known.statement.links().front();
  for (std::size_t i = 0; i < claim->links().size(); ++i) {
    const Link opposite = claim->links()[i].negation();
    if (same_tree(shown.small, opposite.small) && same_tree(shown.large, opposite.large) &&
        shown.strict == opposite.strict)
      return Counterexample{x, i};
  }
  throw Refusal("the premise must be the negation of an inequality of the claim");
}

}  // namespace pntcert::rules
