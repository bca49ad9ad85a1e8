#include "app/read/inequality.hpp"

#include <algorithm>
#include <utility>

#include "core/language/evaluate.hpp"
#include "core/language/operators.hpp"

namespace pntcert {
namespace {

bool holds_error_term(const Expr& expr) {
  return (expr.op() == Op::letter && expr.name() == FormulaReader::error_letter) ||
         std::ranges::any_of(expr.operands(), holds_error_term);
}

// main + t*scale for some |t| <= 1. A main term that is missing is 0.
struct Spread {
  std::optional<Expr> main;
  Expr scale;
};

// Nothing unless `expr` is linear in its one O*(bound).
std::optional<Spread> spread_of(const Expr& expr, const Expr& bound) {
  if (expr.op() == Op::letter) return Spread{std::nullopt, bound};
  const Op op = expr.op();
  const bool on_left = holds_error_term(expr[0]);
  if (op != Op::add && op != Op::subtract && op != Op::multiply && !(op == Op::divide && on_left))
    return std::nullopt;
  std::optional<Spread> spread = spread_of(expr[on_left ? 0 : 1], bound);
  if (!spread) return std::nullopt;
  const Expr& other = expr[on_left ? 1 : 0];
  const auto joined = [&](const Expr& part, const Expr& rest) {
    return on_left ? expr.with({part, rest}) : expr.with({rest, part});
  };
  if (op == Op::multiply || op == Op::divide) {
    spread->scale = joined(spread->scale, other.op() == Op::number ? other : abs(other));
    if (spread->main && spread->main->text() == "1" && op == Op::multiply)
      return Spread{other, spread->scale};
  } else if (!spread->main) {
    return Spread{on_left && op == Op::subtract ? -other : other, spread->scale};
  }
  if (spread->main) spread->main = joined(*spread->main, other);
  return spread;
}

// From the equals sign on. "a = b + O*(c)" says |a - b| <= c, and "a = b*(1 + O*(c))" says |a - b| <= |b|*c.
Statement read_estimate(FormulaReader& reader, const Expr& left) {
  const Token& equals = reader.peek();
  reader.expect("=");
  const std::optional<FormulaReader::Estimate> right = reader.estimate();
  if (!right) reader.fail(equals, "a claim is an inequality, with <=, <, >= or >");
  const std::optional<Spread> spread = spread_of(right->expr, right->bound);
  if (!spread) reader.fail(equals, "O*(c) must be a term or a factor, as in 'a = b*(1 + O*(c))'");
  return {abs(spread->main ? left - *spread->main : left), Relation::less_equal, spread->scale};
}

struct End {
  Expr at;
  bool open;
};

Expr last_whole_below(const Expr& end) {
  return (has_whole_form(end) ? end : Expr::call("ceil", end).value()) - 1;
}

// An interval that is empty gets a count that is not positive.
Statement prime_between(const End& from, const End& to) {
  return {Expr::prime(PrimeFunction::pi, to.open ? last_whole_below(to.at) : to.at), Relation::greater,
          Expr::prime(PrimeFunction::pi, from.open ? from.at : last_whole_below(from.at))};
}

// Takes one of the two, and says whether it was the first.
bool is_first_of(FormulaReader& reader, std::string_view first, std::string_view second) {
  const bool is_first = reader.take(first);
  if (!is_first && !reader.take(second))
    reader.fail(reader.peek(),
                "expected a prime 'in (a, b]' or 'p with a < p <= b', with each end open or closed");
  return is_first;
}

Statement read_prime_in_interval(FormulaReader& reader) {
  const Token& place = reader.peek();
  if (place.source == "\\{") reader.fail(place, "this is a set, and not an interval");
  const bool from_open = is_first_of(reader, "(", "[");
  const Expr from = reader.sum();
  reader.expect(",");
  const Expr to = reader.sum();
  return prime_between({from, from_open}, {to, is_first_of(reader, ")", "]")});
}

// What follows "there is a prime".
Statement read_prime_between(FormulaReader& reader) {
  reader.take("p");
  if (is_first_of(reader, "in", "with")) return read_prime_in_interval(reader);
  const Expr from = reader.sum();
  const bool from_open = is_first_of(reader, "<", "<=");
  reader.expect("p");
  const bool to_open = is_first_of(reader, "<", "<=");
  return prime_between({from, from_open}, {reader.sum(), to_open});
}

bool has_corners(const Expr& expr) {
  const bool has_own = is_operator(expr.op()) && (operator_of(expr.op()).branches != nullptr ||
                                                  operator_of(expr.op()).sides != nullptr);
  return has_own || std::ranges::any_of(expr.operands(), has_corners);
}

// Whether the function is analytic and is seen not to be constant, so that it is constant on no interval.
bool is_nowhere_constant(const Expr& function) {
  if (has_corners(function) || function.contains(Op::letter)) return false;
  std::vector<Ball> values;
  for (const long x : {3L, 20L, 1009L, 1'000'003L, 1'000'000'007L}) {
    const Ball value = evaluate(function, {Ball(x)});
    if (value.is_finite()) values.push_back(value);
  }
  const auto may_agree = [](const Ball& a, const Ball& b) { return !certainly_gt(abs(a - b), 0); };
  return values.size() > 1 && std::ranges::adjacent_find(values, may_agree) == values.end();
}

// "... is decreasing". The derivative of a function that falls strictly may still vanish, as that of
// log(x)/x does at e, so the strict relation would refute a true claim.
Statement read_monotonicity(FormulaReader& reader, const Expr& function) {
  const Token& words = reader.peek();
  reader.take(words.text);
  if (function.has_primes() || reader.variable() != "x")
    reader.fail(words, "this is read by the derivative, so it takes a function of x without jumps");
  if (words.text.ends_with("strictly") && !is_nowhere_constant(function))
    reader.fail(words, "this function may be constant in places; compare diff(f, x) with 0");
  return {reader.derivative_of(words, function),
          words.text.starts_with("falls") ? Relation::less_equal : Relation::greater_equal, 0};
}

}  // namespace

Statement read_inequality(FormulaReader& reader) {
  if (reader.take("some prime")) return read_prime_between(reader);
  if (reader.take("interval")) {
    Statement statement = read_prime_in_interval(reader);
    reader.expect("has prime");
    return statement;
  }
  std::vector<Expr> terms{reader.sum()};
  if (reader.peek().is("=")) return read_estimate(reader, terms[0]);
  if (reader.peek().text.starts_with("falls") || reader.peek().text.starts_with("rises"))
    return read_monotonicity(reader, terms[0]);
  std::vector<Relation> relations;
  while (const std::optional<Relation> relation = reader.relation()) {
    relations.push_back(*relation);
    terms.push_back(reader.sum());
  }
  reader.finish();
  return {std::move(terms), std::move(relations)};
}

}  // namespace pntcert
