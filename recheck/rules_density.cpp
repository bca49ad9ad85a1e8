// The rules of docs/rules/density.md, in that page's letters.
#include <algorithm>

#include "formulas.hpp"
#include "setting.hpp"

namespace recheck {
namespace {

Interval peeled(Setting& z, const Grid& u, const Interval& L, const Rational& delta) {
  const std::vector<Interval> m = z.floors(u, L, Interval(delta));
  Interval w = Interval::infinity(), P = 0;
  for (std::size_t i = 0, j = m.size(); i<j; m[i]> m[j - 1] ? ++i : --j) {
    const Interval next = min(w, max(m[i], m[j - 1]));
    if (!(next < w)) continue;
    const Interval s = (w - Interval(u[i])) / L;
    P = P + (exp(-next) - exp(-w)) * z.N(1 - (s < Interval(delta) ? s.upper().exact_lower() : delta), u[j]);
    w = next;
  }
  return P;
}

Conclusion density_cell(StepView& step) {
  require(step.bounded(), "a finite range");
  Setting z(step);
  z.take_start(step);
  const Rational log_T = Decimal(step.param("log_T")).fraction(),
                 delta = Decimal(step.param("delta")).fraction();
  const Interval &L0 = step.range.from.L, &L1 = step.range.to.L, tau(log_T);
  require(tau > log(max(51, L1)), "T > max(51, L1)");
  const auto exact_L0 = log(step.range.from.x)->exact;
  require(exact_L0 ? log_T <= *exact_L0 / 2 - 1 : tau <= L0 / 2 - 1, "log T <= L0/2 - 1");
  require(delta > 0 && 2 * delta <= 1, "0 < delta <= 1/2");
  const Grid left = read_grid(step.param("left"));
  const Grid right = step.params.contains("right") ? read_grid(step.param("right")) : left;
  require(left.back() > log_T && right.back() > log_T, "grids that end above log T");

  const auto bound = [&](const Grid& grid, const Interval& L) {
    return 2 * (peeled(z, grid, L, delta) + exp(-Interval(delta) * L) * z.S(Interval(grid.back()))) +
           z.M * L1 * exp(-tau);
  };
  const Segment segment = step.stated_segment(psi);
  require(step.dominates(segment, bound(left, L0), bound(right, L1)),
          "a segment that is at least what the rule computes");
  return segment;
}

// Check 4: every near zero has a weight of at least omega.
void require_weight(const Shape& shape, const Rational& d, const Rational& h, const Interval& l0,
                    const Interval& z0) {
  if (shape.p == 0) return require(d <= shape.k, "d <= k");
  const Interval p(shape.p), q(shape.q), log_d = log(Interval(d));
  const Interval log_mu = p * log(p) - (1 + p) * log(1 + p);
  Interval r = 1 / (1 + p);
  if (shape.q > 0) require(Interval(h) + q * (log_d + z0) <= 0, "h + q (log d + z0) <= 0");
  if (shape.q < 0) r = r + min(0, -q / (1 + p) * log(l0) + log_d + log_mu / p) / l0;
  require(r > 0, "r > 0");
  require(log_mu + (1 + p) * log_d + q * log(r) <= log(Interval(shape.k)), "mu d^(1 + p) r^q <= k");
}

Conclusion density_curve(StepView& step) {
  Setting z(step);
  z.take_start(step);
  const auto region = std::ranges::find(z.regions, step.param("region"), &Region::id);
  require(region != z.regions.end() && !region->heights.bounded(),
          "a main region that is assumed, up to inf");
  const Shape shape = shape_of(region->width);
  const Rational &p = shape.p, &q = shape.q, d = positive_decimal(step.param("d")).fraction();
  const Rational h = step.params.contains("h") ? Decimal(step.param("h")).fraction() : 0;
  const Rational A = exact_number(step.param("A")), B = exact_number(step.param("B")),
                 a = exact_number(step.param("a"));
  require(A > 0 && a >= 0 && h >= 0, "A > 0, a >= 0 and h >= 0");
  require(p >= 0 && p <= 1 && -p <= q && q <= 1 && (p != 0 || q == 0),
          "a shape within the bounds on p and q");
  require(q > 0 || h == 0, "h = 0, as q <= 0");

  const Rational alpha = 1 / (1 + p), lambda = -q * alpha, c = q * q * alpha;
  const Interval &L0 = step.range.from.L, l0 = log(L0);
  const Interval z0 = q > 0 ? (Interval(c) * log(l0) + Interval(h)) / l0 : 0;
  const Interval least = Interval(d) * pow(L0, Interval(alpha)) * pow(l0, Interval(lambda)),
                 omega = least * (1 + z0);
  const Interval delta = p == 0 ? Interval(d) : omega / L0;
  require(least >= 2 * l0, "omega >= 2 log L0");
  require(p == 0 ? 100 * d <= 49 : 100 * delta <= 49, "delta <= 0.49");

  const Grid grid = read_grid(step.param("grid"));
  require(grid.back() >= 3 && region->starts_by(grid.back()), "a grid that reaches 3 and the main region");
  for (const Interval& floor : z.floors(grid, L0, delta)) require(!floor.bounded(), "a grid of empty panels");
  require_weight(shape, d, h, l0, z0);

  Growth growth{0, 0, 2};
  if (p != 0) {
    require(z.tables.size() == 1, "exactly one density estimate");
    const Estimate& e = z.tables[0].back();
    require(Interval(e.low) <= 1 - delta && e.high == 1, "an estimate from 1 - delta to 1");
    require(log(e.Td) <= least, "log Td <= omega");
    growth = growth_of(e.count, delta, least);
    require(growth.a <= Interval(a), "an a that is at least the count's");
  }
  const Rational b = std::max(growth.b, Rational(2));
  require(
      lambda <= 0 ? B >= b * alpha : Interval(B) >= Interval(b) * (Interval(alpha) + Interval(lambda) / l0),
      "a B that is at least what the rule computes");
  require(
      Interval(A) * pow(L0, Interval(B)) >= 2 * (growth.C * pow(omega, Interval(b)) + z.S(omega) + z.M * L0),
      "an A that is at least what the rule computes");

  std::string w = spelled(d) + "*log(x)^" + spelled(alpha);
  if (q != 0) w += "*log(log(x))^" + spelled(lambda);
  if (q > 0) w += "*(1 + (" + spelled(c) + "*log(log(log(x))) + " + spelled(h) + ")/log(log(x)))";
  return read_statement("E_psi(x) <= " + spelled(A) + "*log(x)^" + spelled(B) + "*exp(" + spelled(a) + "*(" +
                        w + ")^2/log(x) - (" + w + "))");
}

}  // namespace

Rules density_rules() { return {{"density-cell", {density_cell}}, {"density-curve", {density_curve}}}; }

}  // namespace recheck
