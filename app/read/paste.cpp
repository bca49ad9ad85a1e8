#include "app/read/paste.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "app/io/text.hpp"
#include "app/read/claim.hpp"
#include "app/read/formula.hpp"
#include "app/read/number.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"
#include "core/primes/values.hpp"

namespace pntcert {
namespace {

// A range of n is often given by a count of primes.
Expr with_counts(const Expr& expr) {
  if (!expr.has_primes() || expr.contains(Op::x) || expr.contains(Op::letter)) return expr;
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(with_counts(operand));
  if (expr.op() != Op::prime || expr.function() != PrimeFunction::pi) return expr.with(std::move(operands));
  const Bracket x = bracket(Point::from_zero(operands[0]), largest_prime_count);
  if (x.below.floor() != x.above.floor())
    throw InputError("the argument of " + shown(expr.text()) +
                     " is too near a whole number to tell its side");
  PrimeSieve primes;
  constexpr int every_digit = 30;
  return Expr::number(Decimal::round_down(prime_value(primes, PrimeFunction::pi, x.below), every_digit));
}

}  // namespace

Statement read_claim(std::string_view text, const Scope& scope) {
  const RangedClaim claim = read_ranged_claim(text, {}, scope);
  const auto is_given = [](const std::optional<RangeEnd>& end) { return end && !end->origin.empty(); };
  if (is_given(claim.ends.start) || is_given(claim.ends.end))
    throw InputError("here the range is given apart from the statement");
  return claim.statement;
}

Expr read_expression(std::string_view text, const Scope& scope, std::vector<std::string>* definitions) {
  const auto plain_or_pasted = [&] {
    try {
      return parse_expression(text);
    } catch (const InputError&) {
      const Pasted pasted = tokenize(text, scope);
      const Tokens all = pasted.all();
      const bool stop = !all.empty() && (all.back().is(".") || all.back().is(","));
      Meanings meanings;
      FormulaReader reader(pasted, all.first(all.size() - (stop ? 1 : 0)), meanings);
      const Expr expr = reader.sum();
      reader.finish();
      if (definitions != nullptr) *definitions = reader.definitions_used();
      // A certificate holds the plain spelling, which may be longer than what was pasted.
      return parse_expression(expr.text());
    }
  };
  Expr result = plain_or_pasted();
  check_constants(result);
  return result;
}

Point read_point(std::string_view text, const Scope& scope) {
  const Point point = read_end(text, scope);
  return point.is_infinite() ? point : Point(point.expr());
}

Point read_end(std::string_view text, const Scope& scope) {
  constexpr auto infinities = std::to_array<std::string_view>({"inf", "infinity", "∞", "\\infty", "oo"});
  const std::string word = lower_case(trimmed(text));
  if (std::ranges::find(infinities, word.substr(word.starts_with('+') ? 1 : 0)) != infinities.end()) {
    return Point::infinity();
  }
  // A number is kept short, but 3*10^12 keeps the spelling that it was given.
  const std::optional<Decimal> number =
      text.find('*') == std::string_view::npos ? read_number(text) : std::nullopt;
  return end_at(number ? Expr::number(*number) : read_expression(text, scope));
}

Point end_at(const Expr& constant) {
  const Expr counted = with_counts(constant);
  const std::optional<Rational> value = constant.has_primes() ? exact_value(counted) : std::nullopt;
  return Point::from_zero(value ? Expr::number(*value) : counted);
}

Expr with_logarithm(const Expr& log_x) { return log_x.op() == Op::log ? log_x[0] : exp(log_x); }

}  // namespace pntcert
