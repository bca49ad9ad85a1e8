// The rules that assume nothing and ask the primes themselves. docs/rules/primes.md specifies them.
#include <string>

#include "certs/rules/general/horizon.hpp"
#include "core/base/errors.hpp"
#include "core/language/parse.hpp"
#include "core/walk/check.hpp"

namespace pntcert {
namespace {

Fact primes(StepInput& step) {
  const Statement statement = step.statement();
  const std::optional<WalkFailure> failure =
      first_walk_failure(step.primes(), statement, step.range(), rules::stated_horizon(step));
  require(!failure, failure ? describe(*failure, statement) : "");
  return Inequality{statement, step.range()};
}

Fact witness(StepInput& step) {
  const Point& x = step.point();
  const std::optional<Statement>& statement = step.claim().statement;
  require(statement.has_value(), "a witness needs a claim that is one statement");
  require(!statement.value().is_on_whole_numbers() || (x.exact() && x.exact()->is_integer()),
          "a witness against a claim on n must be a whole number");
  require_walkable(step.primes(), statement.value(), step.range());
  PrimeValues values(step.primes());
  const auto failure = failure_at(values, statement.value(), x);
  require(failure.has_value(), "the claim is not shown to fail at x");
  const auto& [link, sides] = failure.value();
  return Counterexample{x, link, sides.small, sides.large};
}

std::vector<SieveNeed> needs_of_walk(const Step& step, const Claim& claim) {
  const auto stated = step.params.find("statement");
  const auto horizon = step.params.find("horizon");
  const std::optional<Statement> statement =
      stated != step.params.end() ? parse_statement(stated->second) : claim.statement;
  if (!statement) return {};
  return sieve_needs(*statement, range_of(step),
                     horizon != step.params.end() ? rules::horizon_from(horizon->second) : std::nullopt);
}

}  // namespace

std::vector<Rule> prime_rules() {
  return {{.name = "primes", .apply = primes, .from_zero = true, .needs = needs_of_walk},
          {.name = "witness", .apply = witness, .from_zero = true, .needs = needs_of_walk}};
}

}  // namespace pntcert
