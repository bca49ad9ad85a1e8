#include "core/zeros/intervals.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "core/base/errors.hpp"
#include "core/zeros/count_rates.hpp"
#include "core/zeros/density_cell.hpp"
#include "core/zeros/slices.hpp"

namespace pntcert {
namespace {

Statement theta_rises(const Expr& length) {
  return {Expr::prime(PrimeFunction::theta, Expr::x() + length), Relation::greater,
          Expr::prime(PrimeFunction::theta)};
}

// The interval ends below e x.
void require_above_logarithm(const Ball& log_T, const Ball& L) {
  require(certainly_gt(log_T, log(max(51, L + 1))), "the explicit formula needs T > max(51, log x + 1)");
}

// The sum of x^(beta - 1) over the zeros below exp(tau) with less than this depth, at tau = kappa L.
Ball inner_sum(const ZeroFacts& facts, const IntervalTail::Inner& inner, const Rational& depth,
               const Rational& kappa, const Ball& tau) {
  const std::optional<RegionShape> shape = shape_of(inner.main.width);
  if (!shape || !holds_above(inner.main, facts.H) || facts.H < 27)
    throw Refusal("the main region must be a monomial that holds from H >= 27 to infinity");
  const auto& [k, p, q] = *shape;
  require(0 <= p && p <= 1 && -p <= q, "the main region needs 0 <= p <= 1 and q >= -p");
  require(inner.C >= 0 && inner.a >= 0 && inner.a * kappa < 1, "the tail needs C >= 0 and 0 <= a kappa < 1");

  const auto grows_no_faster = [&](const EstimateRows& rows) {
    const DensityEstimate& last = rows.back();
    return last.low <= 1 - depth && last.high == 1 && certainly_le(log(Ball(last.Td)), tau) &&
           outcome_of([&] {
             const CountGrowth growth = growth_of(last.count, Ball(depth), tau);
             require(certainly_le(growth.C, Ball(inner.C)) && certainly_le(growth.a, Ball(inner.a)) &&
                         growth.b <= inner.b,
                     "");
           });
  };
  require(std::ranges::any_of(facts.estimates, grows_no_faster),
          "no density estimate has the stated growth up to the first depth");

  const Ball l = log(tau), share(1 - inner.a * kappa);
  const Ball F = share * Ball(k / kappa) * pow(tau, 1 - p) * pow(l, -q);
  require(certainly_ge(Ball(1 - p) * l - Ball(q), 1) && certainly_ge(F, Ball(inner.b) * l),
          "the main region must outgrow the count");
  return Ball(inner.C) / share * exp(Ball(inner.b) * l - F);
}

}  // namespace

Ball IntervalCell::error(ZeroFacts facts, const Range& cell) const {
  require(!cell.to.is_infinite(), "the range must be bounded");
  require_explicit_formula_from(cell.from);
  require(log_h <= 0, "the interval needs h <= 1");
  const Ball L0 = cell.from.log_x(), L1 = cell.to.log_x(), h = exp(Ball(log_h));
  require_above_logarithm(Ball(log_T), L1);
  require(certainly_le(Ball(log_T), L0 / 2 - 1), "the explicit formula needs log T <= log(x)/2 - 1");
  for (Region& region : facts.regions) region = above_verified_height(std::move(region), facts.H);
  const std::vector<Panel> panels = panels_of(facts, heights);

  // A panel that is empty for one depth is so for a smaller one.
  const Ball v = log(2 + h) - Ball(log_h);
  std::vector<Slice> slices(depths.size());
  std::size_t cleared = 0;
  for (std::size_t j = depths.size(); j-- > 0;) {
    while (cleared < panels.size() && panels[cleared].is_empty(Ball(depths[j]))) ++cleared;
    slices[j] = {.depth = depths[j], .lowest = max(v, Ball(heights[cleared]))};
  }
  require(heights[cleared] > log_T, "the panels up to log T must be empty for the first depth");

  const Ball far = exp(-Ball(depths.back()) * L0) * plain_reciprocal_sum(facts.count, Ball(log_T + 1));
  const Ball truncation = Ball(facts.M) * (L1 + 1) * exp(-Ball(log_T));
  return ((2 + h) * (2 * (near_sum(facts, slices, L0) + far) + truncation) + 6 * exp(-L0 / 2)) / h;
}

Statement IntervalCell::statement() const { return theta_rises(exp(Expr::number(log_h)) * Expr::x()); }

Ball IntervalTail::error(const ZeroFacts& facts, const Point& from) const {
  require_explicit_formula_from(from);
  require(lambda >= 0 && kappa <= Rational(1, 2), "the tail needs lambda >= 0 and kappa <= 1/2");
  require(depths.back() <= Rational(1, 2), "the depths must be at most 1/2");
  const Ball L = from.log_x(), tau = Ball(kappa) * L;
  const auto over_h = [&](const Rational& power) { return Ball(power - lambda) * L; };
  require(certainly_ge(over_h(kappa), 2) && certainly_ge(over_h(depths.back()), 2),
          "kappa and the last depth must exceed lambda by 2/log(x)");
  require_above_logarithm(tau - 1, L);

  require(inner || has_half_plane(facts, depths.front()),
          "a half-plane from H on must reach the first depth");
  Ball near = inner ? inner_sum(facts, *inner, depths.front(), kappa, tau) : Ball(0);
  CountRates rates(facts.estimates);
  for (std::size_t j = 1; j < depths.size(); ++j) {
    std::optional<Ball> least;
    for (const CountRate& rate : rates.at(depths[j], tau)) {
      if (certainly_le(rate.theta * Ball(kappa), Ball(depths[j - 1])))
        least = least ? min(*least, rate.C) : rate.C;
    }
    if (!least) throw Refusal("no density estimate grows slowly enough at a depth");
    near += exp(-Ball(depths[j - 1]) * L) * *least;
  }
  const Ball far = plain_reciprocal_sum(facts.count, tau) * exp(-over_h(depths.back()));
  const Ball truncation = Ball(facts.M) * (L + 1) * exp(1 - over_h(kappa));
  return 2 * near + 3 * (2 * far + truncation) + 6 * exp(-over_h(Rational(1, 2)));
}

Statement IntervalTail::statement() const { return theta_rises(pow(Expr::x(), Expr::number(1 - lambda))); }

}  // namespace pntcert
