#include "certs/rules/general/horizon.hpp"
#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/walk/written.hpp"

namespace pntcert::rules {

LevelAt levels_from(PrimeSieve& primes) {
  return [&primes](PrimeFunction f, std::uint64_t m) {
    if (const std::optional<Expr> exact = exact_level(f, m)) return *exact;
    const Ball value = PrimeValues(primes).rough(f, m);
    if (const std::optional<Rational> whole = value.exact_integer()) return Expr::number(*whole);
    const Rational low = Decimal::round_down(value, 30).rational();
    const Rational high = Decimal::round_up(value, 30).rational();
    const Expr deviation = Expr::deviation(Expr::prime(f, Expr::number(Rational(m))).text());
    return Expr::number((high + low) / 2) + deviation * Expr::number((high - low) / 2);
  };
}

Fact near_end(StepInput& step) {
  const std::optional<Statement>& statement = step.claim().statement;
  if (!statement || statement->is_on_whole_numbers()) throw Refusal("the claim must be a statement in x");
  const std::string& end = step.text("end");
  require(end == "from" || end == "to", "the end must be 'from' or 'to'");
  require_near_end(*statement, step.range(), end == "from", levels_from(step.primes()), stated_horizon(step));
  return HoldsInside{step.range()};
}

}  // namespace pntcert::rules
