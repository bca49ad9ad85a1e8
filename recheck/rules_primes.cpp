// The rules of docs/rules/primes.md.
#include "step.hpp"
#include "walk.hpp"

namespace recheck {
namespace {

Conclusion by_primes(StepView& step) {
  const Statement statement = step.stated();
  show_by_primes(statement, step.range, step.horizon());
  return statement;
}

Conclusion witness(StepView& step) {
  const Range point{step.point(), step.point()};
  const auto& exact = point.from.x->exact;
  require(!step.claimed().in_n || (exact && is_whole(*exact)), "a whole n");
  const auto shows = [=](const Link& link) { show_exactly({link}, point); };
  std::optional<Stop> doubt;
  for (const Link& link : step.claimed().links) {
    try {
      shows(link.negated());
      return Counterexample{link, shows, !doubt};
    } catch (const Stop& stop) {
      if (stop.status != Status::rejected) doubt = stop;
    }
  }
  if (doubt) throw Stop(*doubt);
  reject("the claim is not false at that point");
}

}  // namespace

Rules prime_rules() { return {{"primes", {by_primes, 0}}, {"witness", {witness, 0}}}; }

}  // namespace recheck
