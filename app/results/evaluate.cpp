// Encloses a constant, raising the precision until the digits asked for are right.
#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "app/io/terminal.hpp"
#include "app/read/paste.hpp"
#include "app/results/operations.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/primes/values.hpp"

namespace pntcert::results {
namespace {

constexpr int spare_bits = 16;

long bits_for(int digits) { return 10L * digits / 3 + spare_bits; }

// Of a ball that is an exact integer of at most 20 digits.
Rational integer_of(const Ball& ball) { return Decimal::round_down(ball, 20).rational(); }

// Constants that may hold pi, theta and psi at any constant. It sieves again only for more digits.
class Evaluator {
 public:
  explicit Evaluator(PrimeSieve& primes) : primes_(primes) {}

  std::optional<Rational> exact(const Expr& expr) {
    return exact_value(expr, {std::nullopt, [this](const Expr& call) {
                                const Ball value = at_call(call);
                                return value.is_exact() ? std::optional(integer_of(value)) : std::nullopt;
                              }});
  }

  Ball ball(const Expr& expr) {
    return evaluate(expr, {Ball::unknown(), [this](const Expr& call) { return at_call(call); }});
  }

  // Whether some theta or psi has come with fewer digits than were asked of it.
  bool is_saturated() const { return saturated_; }

 private:
  struct Known {
    Ball value;
    long serves_to = 0;  // bits of working precision
  };

  Ball at_integer(PrimeFunction f, const Rational& n) {
    Known& known = values_[{f, n}];
    if (known.serves_to >= working_precision()) return known.value;
    known.value = prime_value(primes_, f, n);
    const bool falls_short = known.value.accuracy() < working_precision() - 2 * spare_bits;
    saturated_ = saturated_ || falls_short;
    known.serves_to = falls_short || known.value.is_exact() ? limits::precision : working_precision();
    return known.value;
  }

  Ball at_call(const Expr& call) {
    Known& known = calls_[call.text()];
    if (known.serves_to < working_precision())
      known = {at_argument(call.function(), call[0]), working_precision()};
    return known.value;
  }

  Ball at_argument(PrimeFunction f, const Expr& argument) {
    if (const std::optional<Rational> x = exact(argument)) return at_integer(f, x->floor());
    const Ball x = ball(argument);
    if (!x.is_finite()) return Ball::unknown();
    const Ball past_any_sieve = Ball(limits::largest_sieve) + 1;
    const auto integer_at = [&](const Ball& end) {
      return integer_of(floor(max(0, min(end, past_any_sieve))));
    };
    const Rational below = integer_at(x.lower());
    const Rational above = integer_at(x.upper());
    // All three functions increase, so the two values enclose it where x is too near an integer to tell.
    if (above - below > 1) return Ball::unknown();
    return below == above ? at_integer(f, below) : hull(at_integer(f, below), at_integer(f, above));
  }

  PrimeSieve& primes_;
  std::map<std::pair<PrimeFunction, Rational>, Known> values_;
  // Without this, nested calls would cost exponential time.
  std::map<std::string, Known> calls_;
  bool saturated_ = false;
};

struct Value {
  Ball ball = Ball::unknown();
  std::optional<Rational> exact{};
  std::string shortfall{};  // why it has fewer digits than were asked for
};

Value value_of(const Expr& expr, int digits, PrimeSieve& primes) {
  Evaluator evaluator(primes);
  Value value;
  for (long bits = std::max(default_precision, bits_for(digits) + 2L * spare_bits);;
       bits = std::min(2 * bits, limits::precision)) {
    const Precision precision(bits);
    value.exact = evaluator.exact(expr);
    if (value.exact) return value;
    const Ball earlier = std::exchange(value.ball, evaluator.ball(expr));
    if (value.ball.is_finite() && value.ball.accuracy() >= bits_for(digits)) return value;
    const auto width = [](const Ball& ball) { return ball.upper() - ball.lower(); };
    if (evaluator.is_saturated() && certainly_gt(2 * width(value.ball), width(earlier))) {
      value.shortfall = "theta and psi are not computed to more digits at so large a point";
      return value;
    }
    if (bits == limits::precision) {
      value.shortfall = fmt::format("the precision has reached its limit of {} bits", bits);
      if (value.ball.contains(0)) value.shortfall += ", and the value may be exactly zero";
      return value;
    }
  }
}

}  // namespace

Result evaluate_constant(const Request& request, Workspace& workspace) {
  constexpr long most_digits = 10'000;
  const Expr expr = read_expression(request.text("EXPR"));
  if (expr.contains(Op::x)) throw InputError(quoted_text(expr.text()) + " is not a constant: it holds x");
  check_constants(expr);
  const auto digits = static_cast<int>(request.integer("--digits", 1, most_digits, defaults::eval_digits));

  const Value value = value_of(expr, digits, workspace.primes());

  if (!value.exact && !value.ball.is_finite()) {
    throw InputError(quoted_text(expr.text()) +
                     " is undefined, too near a point where it is, or past the limit on size");
  }
  if (certainly_gt(abs(log(abs(value.ball))), limits::log_magnitude)) {
    throw LimitError(quoted_text(expr.text()) + " is past the limit on size, exp(+-10^15)");
  }
  const long right =
      value.shortfall.empty() ? digits : std::clamp(value.ball.accuracy(), 0L, bits_for(digits)) * 3 / 10;
  const Enclosure ends = enclose(value.ball, std::min(digits, static_cast<int>(right) + 3), value.exact);
  const std::string note =
      right >= digits ? ""
                      : fmt::format("{} of the {} digits could be found: {}", right, digits, value.shortfall);
  const Json json = Json::object({{"lower", ends.lower},
                                  {"upper", ends.upper},
                                  {"expression", expr.text()},
                                  {"digits", std::to_string(std::min<long>(right, digits))},
                                  {"note", note.empty() ? Json() : Json(note)}});
  const std::string text = ends.lower == ends.upper
                               ? expr.text() + " = " + ends.lower + "\n"
                               : expr.text() + "\n  >= " + ends.lower + "\n  <= " + ends.upper + "\n";
  if (note.empty()) return {Exit::success, json, text};
  return {.json = json, .text = text + wrapped("Note: ", note), .reasons = {note}};
}

}  // namespace pntcert::results
