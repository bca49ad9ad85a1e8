// The rules that assume nothing and ask the primes themselves. docs/rules/primes.md specifies them.
#include <string>

#include "certs/rules/rule.hpp"
#include "core/base/errors.hpp"
#include "core/primes/check.hpp"
#include "core/primes/values.hpp"

namespace pntcert {
namespace {

Fact primes(StepInput& step) {
  const Statement statement = step.statement();
  const std::optional<WalkFailure> failure = first_walk_failure(step.primes(), statement, step.range());
  require(!failure, failure ? describe(*failure) : "");
  return Inequality{statement, step.range()};
}

Fact witness(StepInput& step) {
  const Point& x = step.point();
  const std::optional<Statement>& statement = step.claim().statement;
  require(statement.has_value(), "a witness needs a claim that is one statement");
  const std::optional<Level> level = level_at(step.primes(), statement.value().function(), x);
  require(level.has_value(), "x must be a fraction, or be told apart from the integers");
  const auto failure = failure_at(step.primes(), statement.value(), x, level.value());
  require(failure.has_value(), "the claim is not shown to fail at x");
  const auto& [link, sides] = failure.value();
  return Counterexample{x, link, sides.small, sides.large};
}

}  // namespace

std::vector<Rule> prime_rules() { return {{"primes", primes}, {"witness", witness}}; }

}  // namespace pntcert
