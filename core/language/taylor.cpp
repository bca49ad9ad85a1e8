#include "core/language/taylor.hpp"

#include <algorithm>
#include <optional>

#include "core/language/derivative.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/integral.hpp"
#include "core/language/operators.hpp"

namespace pntcert {
namespace {

constexpr std::size_t no_polynomial = 1'000;
// Up to this exponent a power is a product, which is smooth also where its base is 0.
constexpr long longest_product = 8;

Ball value_of_leaf(const Expr& leaf) {
  const std::optional<Rational> exact = exact_value(leaf);
  return exact ? Ball(*exact) : evaluate(leaf);
}

}  // namespace

void Taylor::move_to(const Ball& x) {
  x_ = x;
  for (Part& part : parts_) part.known.clear();
}

void Taylor::let(const Expr& letter, const Ball& value) { parts_[place_of(letter)].constant = value; }

std::size_t Taylor::place_of(const Expr& expr) {
  if (const auto found = by_identity_.find(expr.identity()); found != by_identity_.end())
    return found->second.second;
  const std::size_t place = add(expr);
  by_identity_.try_emplace(expr.identity(), expr, place);
  return place;
}

std::size_t Taylor::add(const Expr& expr) {
  Part part{.expr = expr, .degree = expr.op() == Op::x ? 1U : 0U};
  const bool varies = expr.contains(Op::x) || expr.contains(Op::letter) || expr.contains(Op::deviation);
  const bool is_leaf =
      !varies || !(is_operator(expr.op()) || (expr.op() == Op::integral && Integral::of(expr).to));
  if (!is_leaf && expr.op() == Op::power && expr[1].op() == Op::number) {
    const long n = expr[1].value().to_long().value_or(0);
    if (n >= 1 && n <= longest_product) return place_of(n == 1 ? expr[0] : pow(expr[0], n - 1) * expr[0]);
  }
  for (std::size_t i = 0; !is_leaf && i < expr.operands().size(); ++i)
    part.operands.push_back(place_of(expr[i]));
  const auto [place, is_new] =
      by_shape_.try_emplace({expr.op(), part.operands, is_leaf ? expr.text() : ""}, parts_.size());
  if (!is_new) return place->second;
  if (is_leaf) {
    part.constant = value_of_leaf(expr);
  } else {
    const std::size_t u = parts_[part.operands[expr.op() == Op::integral ? Integral::lower_limit : 0]].degree;
    const std::size_t v = parts_[part.operands.back()].degree;
    const Op op = expr.op();
    const bool is_linear =
        op == Op::add || op == Op::subtract || op == Op::negate || (op == Op::divide && v == 0);
    part.degree = is_linear
                      ? std::max(u, v)
                      : (op == Op::multiply || u + v == 0 ? std::min(u + v, no_polynomial) : no_polynomial);
  }
  parts_.push_back(std::move(part));
  return place->second;
}

std::size_t Taylor::partial(std::size_t place, std::size_t operand) {
  Part& part = parts_[place];
  if (!part.partials.contains(operand)) {
    const Expr& w = part.expr;
    Expr formula = partial_derivative(w, operand);
    // u^(v - 1) = w/u, which needs no further power.
    if (w.op() == Op::power) formula = substitute(formula, pow(w[0], w[1] - 1), w / w[0]);
    part.partials[operand] = place_of(formula);
  }
  return part.partials[operand];
}

Ball Taylor::coefficient(std::size_t place, std::size_t k) {
  Part& part = parts_[place];
  if (k > part.degree) return 0;
  while (part.known.size() <= k) part.known.push_back(next_coefficient(place));
  return part.known[k];
}

Ball Taylor::next_coefficient(std::size_t place) {
  const Part& part = parts_[place];
  const std::size_t k = part.known.size();
  const Op op = part.expr.op();
  if (part.operands.empty()) return op != Op::x ? part.constant : (k == 0 ? x_ : 1);
  const std::size_t u = part.operands.front();
  const std::size_t v = part.operands.back();
  if (k == 0 && op == Op::integral)
    return integrate(Integral::of(part.expr).integrand, coefficient(part.operands[Integral::lower_limit], 0),
                     coefficient(v, 0));
  if (k == 0 || op == Op::add || op == Op::subtract || op == Op::negate)
    return operator_of(op).value(coefficient(u, k), coefficient(v, k));
  // The sum of a_j b_(k - j) over j >= first, each times j if `weighted`.
  const auto convolution = [&](std::size_t a, std::size_t b, std::size_t first, bool weighted) {
    Ball sum;
    const std::size_t last = std::min(k, parts_[a].degree);
    for (std::size_t j = std::max(first, k - std::min(k, parts_[b].degree)); j <= last; ++j)
      sum += (weighted ? j * coefficient(a, j) : coefficient(a, j)) * coefficient(b, k - j);
    return sum;
  };
  if (op == Op::multiply) return convolution(u, v, 0, false);
  // From u = w v.
  if (op == Op::divide) return (coefficient(u, k) - convolution(v, place, 1, false)) / coefficient(v, 0);
  Ball sum;
  for (std::size_t i = 0; i < part.operands.size(); ++i) {
    if (parts_[part.operands[i]].degree > 0) sum += convolution(part.operands[i], partial(place, i), 1, true);
  }
  return sum / k;
}

}  // namespace pntcert
