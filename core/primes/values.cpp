#include "core/primes/values.hpp"

#include <algorithm>
#include <string>

#include "core/base/errors.hpp"
#include "core/base/work.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

[[noreturn]] void throw_past(std::uint64_t limit) {
  throw LimitError("this needs the primes beyond " + std::to_string(limit) +
                   ", which is the limit; --sieve-limit raises it, up to 10^19");
}

std::optional<Rational> exact_integer(const Ball& value) {
  if (arb_is_int(value.raw()) == 0) return std::nullopt;
  Rational integer;
  arb_get_unique_fmpz(&integer.raw()->num, value.raw());
  return integer;
}

// About how many words the fractions in an exact evaluation have, if x has `x_words`. The cost of one is
// otherwise out of all proportion to the length of the statement.
double words_in(const Expr& expr, double x_words, const Bindings& at) {
  if (expr.op() == Op::number) return 1 + static_cast<double>(expr.value().bits()) / 64;
  if (expr.op() == Op::x) return x_words;
  double words = expr.operands().empty() ? 1 : 0;
  for (const Expr& operand : expr.operands()) words += words_in(operand, x_words, at);
  return expr.op() == Op::power ? words * std::max(1.0, abs(evaluate(expr[1], at)).approximate()) : words;
}

std::optional<Comparison> compare_exactly(const Link& link, const Expr& x, const Level& level) {
  constexpr double most_words = 4096;
  const Bindings at{evaluate(x), [&](const Expr&) { return level.value; }};
  const double x_words = words_in(x, 0, at);
  if (words_in(link.small, x_words, at) + words_in(link.large, x_words, at) > most_words) return std::nullopt;
  const ExactBindings bindings{std::nullopt, [&](const Expr&) { return exact_integer(level.value); }};
  const std::optional<Rational> small = exact_value(substitute(link.small, Op::x, x), bindings);
  const std::optional<Rational> large = exact_value(substitute(link.large, Op::x, x), bindings);
  if (!small || !large) return std::nullopt;
  const bool holds = link.strict ? *small < *large : *small <= *large;
  return Comparison{holds ? Truth::holds : Truth::fails, Ball(*small), Ball(*large)};
}

}  // namespace

Ball prime_value(PrimeSieve& primes, PrimeFunction f, const Rational& x) {
  if (x < 2) return 0;
  if (x.floor() > limits::largest_sieve) throw_past(limits::largest_sieve);
  return primes.precise_value(f, x.floor().to_uint64().value());
}

Ball resumable_prime_value(PrimeSieve& primes, PrimeFunction f, const Rational& x) {
  const Precision precision(default_precision);
  return prime_value(primes, f, x);
}

Bracket bracket(const Point& x, std::uint64_t limit) {
  constexpr int digits = 50;
  const Precision precision(2 * default_precision);
  if (!certainly_lt(x.log_x(), 64)) throw_past(limit);
  const Bracket result = x.exact()
                             ? Bracket{*x.exact(), *x.exact()}
                             : Bracket{std::max(Rational(2), Decimal::round_down(x.x(), digits).rational()),
                                       Decimal::round_up(x.x(), digits).rational()};
  if (result.above.floor() > limit) throw_past(limit);
  return result;
}

std::optional<Level> level_at(PrimeSieve& primes, std::optional<PrimeFunction> f, const Point& x) {
  if (!f) return Level{};
  const auto [below, above] = bracket(x);
  if (below.floor() != above.floor()) return std::nullopt;
  const std::uint64_t n = below.floor().to_uint64().value();
  return Level{f, n, primes.value(*f, n)};
}

Comparison compare_roughly(const Link& link, const Expr& x, const Level& level) {
  const Bindings bindings{evaluate(x), [&](const Expr&) { return level.value; }};
  Comparison result{Truth::unknown, evaluate(link.small, bindings), evaluate(link.large, bindings)};
  const auto shown = [](const Ball& a, const Ball& b, bool strict) {
    return strict ? certainly_lt(a, b) : certainly_le(a, b);
  };
  if (shown(result.small, result.large, link.strict)) result.truth = Truth::holds;
  if (shown(result.large, result.small, !link.strict)) result.truth = Truth::fails;
  return result;
}

Comparison compare_at(PrimeSieve& primes, const Link& link, const Expr& x, const Level& level) {
  Comparison result = compare_roughly(link, x, level);
  if (result.truth != Truth::unknown) return result;
  result = compare_exactly(link, x, level).value_or(result);
  for (long bits = 512; bits <= 4096 && result.truth == Truth::unknown; bits *= 8) {
    const Precision precision(bits);
    Level finer = level;
    if (level.function && !level.value.is_exact()) {
      finer.value = primes.precise_value(*level.function, level.n);
    }
    result = compare_roughly(link, x, finer);
  }
  result.laborious = true;
  return result;
}

std::optional<std::pair<std::size_t, Comparison>> failure_at(PrimeSieve& primes, const Statement& statement,
                                                             const Point& x, const Level& level) {
  for (std::size_t i = 0; i < statement.links().size(); ++i) {
    Comparison comparison = compare_at(primes, statement.links()[i], x.expr(), level);
    if (comparison.truth == Truth::fails) return std::pair{i, std::move(comparison)};
  }
  return std::nullopt;
}

}  // namespace pntcert
