#include "core/compare/cell.hpp"

#include <utility>

#include "core/language/evaluate.hpp"
#include "core/language/operators.hpp"

namespace pntcert::symbolic {
namespace {

constexpr int deepest_derivative = 6;
// Units of the budget for one arithmetic operation of the table.
constexpr long operation_cost = 6;

// By Taylor's theorem the remainder is f^(N)(xi)/N! for a xi between 0 and u. Its definition encloses it too.
Ball taylor_remainder(const Atom& atom, const Ball& u, long N) {
  const Rational& p = atom.parameter;
  const std::vector<Rational> c = taylor_coefficients(atom.kind, p, N);
  const Ball xi = hull(0, u);
  const bool is_exp = atom.kind == Kind::exp_remainder;
  // For the logarithm p is 0.
  const Ball by_derivative = Ball(c.back()) * (is_exp ? exp(xi) : pow(1 + xi, p - N));
  Ball rest = is_exp ? expm1(u) : (atom.kind == Kind::log_remainder ? log(1 + u) : pow(1 + u, p) - 1);
  for (std::size_t j = 1; j + 1 < c.size(); ++j) rest = rest / u - Ball(c[j]);
  return intersection(by_derivative, rest / u);
}

}  // namespace

Cell::Cell(Algebra& algebra, Ball from, std::optional<Ball> to) : algebra_(algebra), from_{std::move(from)} {
  if (to) to_ = Place{std::move(*to)};
}

Cell Cell::at(Algebra& algebra, const Ball& log_x) {
  Cell point(algebra, log_x, log_x);
  point.is_point_ = true;
  return point;
}

Ball Cell::enclose(const Sum& sum) {
  Terms terms = terms_of(sum);
  if (terms.size() == 1 && terms.begin()->first.empty()) return terms.begin()->second;
  const Ball least = lower_bound(terms);
  for (auto& term : terms) term.second = -term.second;
  return hull(least, -lower_bound(terms));
}

// Divides by the largest positive term, so that what is common to all terms does not vary over the cell.
bool Cell::certainly_positive(const Sum& sum) {
  const Terms terms = terms_of(sum);
  const Monomial* leader = nullptr;
  Ball largest;
  for (const auto& [monomial, coefficient] : terms) {
    if (!certainly_gt(coefficient, 0)) continue;
    if (terms.size() == 1) return true;
    const Ball size = (log(coefficient.lower()) + log_value(monomial)).middle();
    if (leader == nullptr || certainly_gt(size, largest)) {
      leader = &monomial;
      largest = size;
    }
  }
  if (leader == nullptr) return false;
  const Monomial reciprocal = pow(*leader, -1);
  Terms ratios;
  for (const auto& [monomial, coefficient] : terms) ratios[monomial * reciprocal] = coefficient;
  return certainly_gt(lower_bound(ratios), 0);
}

Ball Cell::log_value(const Monomial& monomial, Place& place) {
  Ball total;
  for (const auto& [number, exponent] : monomial) {
    if (!algebra_.is_smooth(number)) continue;
    algebra_.spend(2);
    if (number <= deepest_log) {
      while (place.size() <= number) place.push_back(log(place.back()));
      total += Ball(exponent) * place[number];
    } else {
      const Monomial& inner = algebra_[number].argument.begin()->first;
      total += Ball(exponent) * cofactor(inner) * exp(log_value(inner, place));
    }
  }
  return total;
}

Cell::Terms Cell::terms_of(const Sum& sum) {
  Terms terms;
  for (const auto& [monomial, coefficient] : sum) {
    algebra_.spend(2 + static_cast<long>(monomial.size()));
    terms[algebra_.smooth_part(monomial)] += Ball(coefficient) * cofactor(monomial);
  }
  return terms;
}

// The product of the atoms that are not smooth.
Ball Cell::cofactor(const Monomial& monomial) {
  Ball product = 1;
  for (const auto& [number, exponent] : monomial) {
    if (algebra_.is_smooth(number)) continue;
    product *= exponent == 1 ? atom_value(number) : pow(atom_value(number), exponent);
  }
  return product;
}

Ball Cell::lower_bound(const Terms& terms) {
  Ball total;
  for (const auto& [monomial, coefficient] : terms) {
    const Ball low = coefficient.lower();
    if (low.is_zero()) continue;
    const Extent& values = extent(monomial);
    total += low * (certainly_gt(low, 0) ? values.least : values.most);
  }
  return total.lower();
}

const Cell::Extent& Cell::extent(const Monomial& smooth) {
  if (const auto found = extents_.find(smooth); found != extents_.end()) return found->second;
  static const Extent unbounded{0, Ball::unknown()};
  if (nesting_ >= deepest_derivative && !smooth.empty()) return unbounded;
  ++nesting_;
  Extent found = find_extent(smooth);
  --nesting_;
  if (!found.least.is_finite()) found.least = 0;
  return extents_.insert_or_assign(smooth, std::move(found)).first->second;
}

Cell::Extent Cell::find_extent(const Monomial& smooth) {
  if (smooth.empty()) return {1, 1};
  const Ball first = exp(log_value(smooth, from_));
  if (is_point_) return {first, first};
  const Sum slope = algebra_.log_derivative(smooth);
  if (certainly_positive(slope)) return {first, to_ ? exp(log_value(smooth, *to_)) : Ball::unknown()};
  if (certainly_positive(-slope)) return {to_ ? exp(log_value(smooth, *to_)) : Ball(0), first};
  if (slope.empty()) return {first, first};
  if (!to_) return {0, Ball::unknown()};
  // The mean value theorem, for the logarithm.
  const Ball radius = (to_->front() - from_.front()) / 2;
  Place middle{from_.front() + radius};
  const Ball logs = log_value(smooth, middle) + enclose(slope) * hull(-radius, radius);
  return {exp(logs.lower()), exp(logs.upper())};
}

const Ball& Cell::atom_value(std::size_t number) {
  if (const auto found = atom_values_.find(number); found != atom_values_.end()) return found->second;
  Ball value = find_atom_value(algebra_[number]);
  return atom_values_.insert_or_assign(number, std::move(value)).first->second;
}

Ball Cell::find_atom_value(const Atom& atom) {
  algebra_.spend(operation_cost * (is_operator(atom.op) ? operator_of(atom.op).cost : 1));
  Ball u = enclose(atom.argument);
  switch (atom.kind) {
    case Kind::exponential: return exp(u);
    case Kind::base:
    case Kind::group: return u;
    case Kind::pi: return Ball::pi();
    case Kind::named:
      return evaluate(Expr::named(constant_names.at(atom.parameter.to_uint64().value())).value());
    case Kind::log: return log(u);
    case Kind::call: return operator_of(atom.op).value(u, Ball(atom.parameter));
    case Kind::log_remainder:
    case Kind::power_remainder:
    case Kind::exp_remainder: return taylor_remainder(atom, u, algebra_.order());
    case Kind::far_remainder:
      return operator_of(atom.op).expansion->rho(atom.parameter.to_long().value(),
                                                 lower_bound(terms_of(atom.argument)), u);
    case Kind::deviation: return hull(-1, 1);
    default: return Ball::unknown();
  }
}

}  // namespace pntcert::symbolic
