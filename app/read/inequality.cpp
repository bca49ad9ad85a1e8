#include "app/read/inequality.hpp"

#include <algorithm>
#include <utility>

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

// What follows "there is a prime": "in (a, b]", or "p with a < p <= b".
Statement read_prime_between(FormulaReader& reader) {
  const auto expect = [&](std::initializer_list<std::string_view> spellings) {
    for (const std::string_view spelling : spellings) {
      if (!reader.take(spelling))
        reader.fail(reader.peek(), "expected 'in (a, b]' or 'p with a < p <= b', which says pi(b) > pi(a)");
    }
  };
  reader.take("p");
  const bool interval = reader.take("in");
  expect({interval ? "(" : "with"});
  const Expr a = reader.sum();
  interval ? expect({","}) : expect({"<", "p", "<="});
  const Expr b = reader.sum();
  if (interval) expect({"]"});
  return {Expr::prime(PrimeFunction::pi, b), Relation::greater, Expr::prime(PrimeFunction::pi, a)};
}

}  // namespace

Statement read_inequality(FormulaReader& reader) {
  if (reader.take("some prime")) return read_prime_between(reader);
  std::vector<Expr> terms{reader.sum()};
  if (reader.peek().is("=")) return read_estimate(reader, terms[0]);
  std::vector<Relation> relations;
  while (const std::optional<Relation> relation = reader.relation()) {
    relations.push_back(*relation);
    terms.push_back(reader.sum());
  }
  reader.finish();
  return {std::move(terms), std::move(relations)};
}

}  // namespace pntcert
