// Encloses a constant, raising the precision until the digits asked for are right.
#include <fmt/format.h>
#include <algorithm>

#include "app/io/terminal.hpp"
#include "app/read/paste.hpp"
#include "app/results/operations.hpp"
#include "app/results/wording.hpp"
#include "core/base/errors.hpp"
#include "core/compare/calculus.hpp"
#include "core/language/evaluate.hpp"
#include "core/walk/values.hpp"

namespace pntcert::results {
namespace {

constexpr int spare_bits = 16;
constexpr long jump_bits = 100;
// The time for an integral grows with the cube of the precision, of which it keeps half.
constexpr long integral_bits = 768;

long bits_for(int digits) { return 10L * digits / 3 + spare_bits; }

struct Value {
  Ball ball = Ball::unknown();
  std::optional<Rational> exact{};
  std::string shortfall{};  // why it has fewer digits than were asked for
};

Value value_of(const Expr& expr, int digits, PrimeSieve& primes) {
  PrimeValues values(primes);
  Value value;
  const bool has_integral = expr.contains(Op::integral) && !expr.has_primes();
  const long most_bits = has_integral ? integral_bits : limits::precision;
  for (long bits = std::clamp(bits_for(digits) + 2L * spare_bits, default_precision, most_bits);;
       bits = std::min(2 * bits, most_bits)) {
    const Precision precision(bits);
    value.exact = has_integral ? std::nullopt : values.exact(expr);
    if (value.exact) return value;
    const Ball earlier = std::exchange(value.ball, has_integral ? value_at(expr, 0) : values.precise(expr));
    if (value.ball.is_finite() && value.ball.accuracy() >= bits_for(digits)) return value;
    const auto width = [](const Ball& ball) { return ball.upper() - ball.lower(); };
    // A term at a large point has a fixed number of bits. One that is too near a jump to tell is far wider.
    const bool is_narrow = certainly_lt(width(value.ball), pow(Ball(2), -jump_bits));
    if (expr.has_primes() && is_narrow && certainly_gt(2 * width(value.ball), width(earlier))) {
      value.shortfall = "sums over the primes are not computed to more digits at so large a point";
      return value;
    }
    if (expr.contains(Op::constant) && !has_integral && is_narrow &&
        certainly_gt(2 * width(value.ball), width(earlier))) {
      value.shortfall = "mertens_B is computed to 6,000 digits at most, and mertens_E to 1,000";
      return value;
    }
    if (bits == most_bits) {
      value.shortfall = fmt::format("the precision has reached its limit of {} bits", bits);
      if (value.ball.contains(0)) value.shortfall += ", and the value may be exactly zero";
      return value;
    }
  }
}

}  // namespace

Result evaluate_constant(const Request& request, Workspace& workspace) {
  constexpr long most_digits = 10'000;
  std::vector<std::string> definitions;
  const Expr expr = read_expression(request.text("EXPR"), scope_of(request), &definitions);
  if (expr.contains(Op::x))
    throw InputError(quoted_text(expr.text()) + " is not a constant: it holds a variable");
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
                                  {"definitions", Json::array(definitions)},
                                  {"digits", std::to_string(std::min<long>(right, digits))},
                                  {"note", note.empty() ? Json() : Json(note)}});
  const std::string text =
      definition_lines("With ", definitions) +
      (ends.lower == ends.upper ? expr.text() + " = " + ends.lower + "\n"
                                : expr.text() + "\n  >= " + ends.lower + "\n  <= " + ends.upper + "\n");
  if (note.empty()) return {Exit::success, json, text};
  return {.json = json, .text = text + wrapped("Note: ", note), .reasons = {note}};
}

}  // namespace pntcert::results
