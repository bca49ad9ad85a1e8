#include "core/primes/values.hpp"

#include <string>

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

[[noreturn]] void throw_past(std::uint64_t limit) {
  throw LimitError("this needs the primes beyond " + std::to_string(limit) +
                   ", which is the limit; --sieve-limit raises it, up to 10^19");
}

}  // namespace

Ball prime_value(PrimeSieve& primes, PrimeFunction f, const Rational& x) {
  if (x < 2) return 0;
  if (x.floor() > limits::largest_sieve) throw_past(limits::largest_sieve);
  return primes.precise_value(f, x.floor().to_uint64().value());
}

Bracket bracket(const Point& x, std::uint64_t limit) {
  constexpr int digits = 50;
  const Precision precision(2 * default_precision);
  if (!x.exact() && !certainly_lt(x.log_x(), 64)) throw_past(limit);
  const Bracket result = x.exact() ? Bracket{*x.exact(), *x.exact()}
                                   : Bracket{Decimal::round_down(x.x(), digits).rational(),
                                             Decimal::round_up(x.x(), digits).rational()};
  if (result.above.floor() > limit) throw_past(limit);
  return result;
}

}  // namespace pntcert
