// The part of the normal form that tells large terms from small ones, and expands in the small ones.
#include <algorithm>

#include "core/compare/cell.hpp"
#include "core/compare/normal_form.hpp"

namespace pntcert::symbolic {
namespace {

Cell far_out(Algebra& algebra) { return Cell::at(algebra, pow(Ball(2), 56)); }

}  // namespace

NormalForm::Factored NormalForm::factor(const Sum& a) {
  Cell far = far_out(algebra_);
  Monomial leader;
  std::optional<Ball> largest;
  for (const auto& term : a) {
    const Ball size = far.log_value(term.first).middle();
    if (largest && !certainly_gt(size, *largest)) continue;
    leader = algebra_.smooth_part(term.first);
    largest = size;
  }
  return {{{leader, 1}}, algebra_.product(a, {{pow(leader, -1), 1}})};
}

bool NormalForm::is_small(const Sum& a) {
  return certainly_lt(2 * abs(Cell::at(algebra_, start_).enclose(a)), 1);
}

// A power of log x over a high power of log log x is still small far out, but it rises.
bool NormalForm::fades(const Monomial& monomial) {
  const Ball size = far_out(algebra_).log_value(monomial);
  return certainly_lt(size, 0) &&
         certainly_lt(Cell::at(algebra_, pow(Ball(2), 57)).log_value(monomial), size);
}

// a = (leader c) (1 + u) with u = rest/c - 1, for a term c of the rest that is a positive constant.
std::optional<NormalForm::NearLead> NormalForm::near_lead(const Sum& a) {
  const auto [leader, rest] = factor(a);
  for (const auto& [monomial, coefficient] : rest) {
    const Sum c{{monomial, coefficient}};
    if (!monomial.empty() && !is_deep()) break;
    if (!is_positive_term(c) || !algebra_.is_constant(c)) continue;
    const Sum u = algebra_.product(rest, {{pow(monomial, -1), 1 / coefficient}}) - constant(1);
    if (is_small(u)) return NearLead{algebra_.product(leader, c), u};
  }
  return std::nullopt;
}

// f(u) = c_0 + c_1 u + ... + c_(N-1) u^(N-1) + u^N * remainder, which defines the remainder. N is the order.
Sum NormalForm::taylor(Kind kind, const Sum& u, const Rational& p) {
  const std::vector<Rational> c = taylor_coefficients(kind, p, algebra_.order());
  Sum total;
  Sum power = constant(1);
  for (long j = 0; j < algebra_.order(); ++j) {
    total = std::move(total) + algebra_.product(power, constant(c[static_cast<std::size_t>(j)]));
    power = gathered(algebra_.product(power, u), u);
  }
  return gathered(std::move(total) + algebra_.product(power, algebra_.atom({kind, u, p})), u);
}

// The same Sum, with the terms that are no larger than u^N, at the start and far out, in one bracket. They
// then cannot cancel, but neither do they multiply in number.
Sum NormalForm::gathered(const Sum& a, const Sum& u) {
  if (!is_deep() || u.empty()) return a;
  Cell near = Cell::at(algebra_, start_);
  Cell far = far_out(algebra_);
  const Ball near_limit = 2 * pow(abs(near.enclose(u)).upper(), algebra_.order());
  const Ball far_limit =
      algebra_.order() * far.log_value(factor(u).leader.begin()->first) + Ball(Rational(1, 8));
  Sum large;
  Sum small;
  for (const auto& term : a) {
    const bool is_minor = certainly_lt(far.log_value(term.first), far_limit) &&
                          certainly_lt(abs(near.enclose({term})), near_limit);
    (is_minor ? small : large).insert(term);
  }
  if (small.size() < 2) return a;
  const auto [leader, rest] = factor(small);
  return std::move(large) + algebra_.product(leader, algebra_.atom({Kind::group, rest}));
}

}  // namespace pntcert::symbolic
