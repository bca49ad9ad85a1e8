#include "core/zeros/density_curve.hpp"

#include <algorithm>

#include "core/base/errors.hpp"
#include "core/zeros/density_cell.hpp"

namespace pntcert {
namespace {

// Of a formula in sigma, on the whole of [1 - delta, 1].
Jet near_one(const Expr& expr, const Ball& delta) {
  Jet jet = FormulaJets(expr).jet(hull(1 - delta, 1));
  require(jet.is_finite(), "the count must be defined for 1 - delta <= sigma <= 1");
  return jet;
}

// Check 4: every zero in the main region has a weight of at least omega.
void require_heavy(const DensityCurve& curve, const RegionShape& shape, const Ball& L) {
  const auto& [k, p, q] = shape;
  constexpr const char* too_large = "d is too large for the main region";
  if (p == 0) return require(curve.d <= k, too_large);
  const Ball l = log(L), log_d = log(Ball(curve.d));
  Ball r(shape.alpha());
  if (q > 0) require(certainly_le(Ball(curve.h) + Ball(q) * (log_d + curve.z(L)), 0), "h is too large");
  if (q < 0) r += min(0, Ball(shape.lambda()) * log(l) + log_d + log(shape.mu()) / Ball(p)) / l;
  require(certainly_gt(r, 0), "the curve needs r > 0");
  require(certainly_le(shape.mu() * pow(Ball(curve.d), 1 + p) * pow(r, q), Ball(k)), too_large);
}

// Check 5.
CountGrowth near_zeros(const ZeroFacts& facts, const Ball& delta, const Ball& least_tau) {
  require(facts.estimates.size() == 1, "the curve needs exactly one density estimate");
  const DensityEstimate& estimate = facts.estimates.front().back();
  require(certainly_le(Ball(estimate.low), 1 - delta) && estimate.high == 1,
          "the density estimate must hold for 1 - delta <= sigma <= 1");
  require(certainly_le(log(Ball(estimate.Td)), least_tau),
          "the density estimate must hold from T = exp(omega) on");
  return growth_of(estimate.count, delta, least_tau);
}

}  // namespace

Ball RegionShape::mu() const { return p == 0 ? Ball(1) : pow(Ball(p), p) / pow(Ball(1 + p), 1 + p); }

std::optional<RegionShape> shape_of(const Expr& width) {
  if (const std::optional<Rational> k = exact_formula(width); k && *k > 0) return RegionShape{*k, 0, 0};
  const Expr& base = width.op() == Op::power ? width[0] : width;
  const std::optional<Rational> power = width.op() == Op::power ? exact_formula(width[1]) : Rational(1);
  if (power && is_letter(base, "u")) return RegionShape{1, -*power, 0};
  if (power && is_log_of(base, "u")) return RegionShape{1, 0, -*power};
  if (width.op() != Op::multiply && width.op() != Op::divide) return std::nullopt;
  const std::optional<RegionShape> a = shape_of(width[0]), b = shape_of(width[1]);
  if (!a || !b) return std::nullopt;
  if (width.op() == Op::multiply) return RegionShape{a->k * b->k, a->p + b->p, a->q + b->q};
  return RegionShape{a->k / b->k, a->p - b->p, a->q - b->q};
}

CountGrowth growth_of(const Expr& count, const Ball& delta, const Ball& least_tau) {
  if (!has_T(count)) return {abs(near_one(count, delta).value).upper(), 0, 0};
  if (is_log_of(count, "T")) return {1, 0, 1};
  const Op op = count.op();
  if (op == Op::power && !has_T(count[1]) && (is_letter(count[0], "T") || is_log_of(count[0], "T"))) {
    // By the mean value theorem the exponent is at most its value at sigma = 1, plus s times `rise`.
    const std::optional<Rational> at_one = exact_formula(substitute(count[1], Op::letter, Expr(1)));
    const Ball rise = max(0, (-near_one(count[1], delta).slope).upper());
    require(at_one.has_value(), "each exponent of the count must be exact at sigma = 1");
    if (is_log_of(count[0], "T")) return {1, rise * log(least_tau) / least_tau, *at_one};
    require(*at_one <= 0, "a power of T in the count must be at most 0 at sigma = 1");
    return {1, rise, 0};
  }
  const bool quotient = op == Op::divide && !has_T(count[1]);
  require(op == Op::add || op == Op::subtract || op == Op::multiply || quotient,
          "the count must be made of powers of T and of log(T)");
  const CountGrowth X = growth_of(count[0], delta, least_tau);
  const CountGrowth Y = growth_of(quotient ? 1 / count[1] : count[1], delta, least_tau);
  if (op == Op::multiply || quotient) return {X.C * Y.C, X.a + Y.a, X.b + Y.b};
  return {X.C + Y.C, max(X.a, Y.a), std::max(X.b, Y.b)};
}

RegionShape DensityCurve::shape() const {
  require(main.heights.to.is_infinite(), "the main region must reach infinity");
  const std::optional<RegionShape> found = shape_of(main.width);
  require(found.has_value(), "the width of the main region must be a monomial in u and log(u)");
  const auto& [k, p, q] = *found;
  require(0 <= p && p <= 1, "the main region needs 0 <= p <= 1");
  require(-p <= q && q <= 1 && (p != 0 || q == 0), "the main region needs -p <= q <= 1, and q = 0 if p = 0");
  return *found;
}

Ball DensityCurve::z(const Ball& L) const {
  const RegionShape s = shape();
  return s.q > 0 ? (Ball(s.q * s.q * s.alpha()) * log(log(L)) + Ball(h)) / log(L) : Ball(0);
}

Ball DensityCurve::low_omega(const Ball& L) const {
  const RegionShape s = shape();
  return Ball(d) * pow(L, s.alpha()) * pow(log(L), s.lambda());
}

Statement DensityCurve::statement(const Rational& A) const {
  const RegionShape s = shape();
  const Expr L = log(Expr::x()), l = log(L);
  Expr omega = Expr::number(d) * pow(L, Expr::number(s.alpha()));
  if (s.q != 0) omega = omega * pow(l, Expr::number(s.lambda()));
  if (s.q > 0) omega = omega * (1 + (Expr::number(s.q * s.q * s.alpha()) * log(l) + Expr::number(h)) / l);
  return {Expr::error(PrimeFunction::psi), Relation::less_equal,
          Expr::number(A) * pow(L, Expr::number(B)) * exp(Expr::number(a) * pow(omega, 2) / L - omega)};
}

Ball density_curve_constant(const ZeroFacts& facts, const DensityCurve& curve, const Point& from) {
  require_explicit_formula_from(from);
  const RegionShape shape = curve.shape();
  require(curve.d > 0 && curve.h >= 0 && curve.a >= 0, "the curve needs d > 0, h >= 0 and a >= 0");
  require(shape.q > 0 || curve.h == 0, "the curve needs h = 0 unless q > 0");

  const Ball L = from.log_x(), l = log(L);
  const Ball low_omega = curve.low_omega(L), omega = low_omega * (1 + curve.z(L)), delta = omega / L;
  require(certainly_ge(low_omega, 2 * l), "the curve needs omega >= 2 log log x");
  require(certainly_le(delta, Ball(Rational(49, 100))), "the curve needs delta <= 0.49");

  require(curve.grid.back() >= 3 && certainly_ge(Ball(curve.grid.back()), curve.main.heights.from.log_x()),
          "the grid must reach u = 3 and the start of the main region");
  for (const Panel& panel : panels_of(facts, curve.grid)) {
    require(panel.is_empty(delta), "each panel of the grid must be empty");
  }
  require_heavy(curve, shape, L);

  const CountGrowth count = shape.p == 0 ? CountGrowth{0, 0, 2} : near_zeros(facts, delta, low_omega);
  require(certainly_le(count.a, Ball(curve.a)), "a is below the growth of the count");
  const Rational b = std::max(count.b, Rational(2)), spare = curve.B - b * shape.alpha();
  require(shape.lambda() <= 0 ? spare >= 0 : certainly_ge(Ball(spare), Ball(b * shape.lambda()) / l),
          "B is below the growth of the count");
  return 2 * (count.C * pow(omega, b) + plain_reciprocal_sum(facts.count, omega) + Ball(facts.M) * L) /
         pow(L, curve.B);
}

}  // namespace pntcert
