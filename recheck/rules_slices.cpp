// The rules of docs/rules/slices.md, in that page's letters.
#include <algorithm>
#include <functional>

#include "formulas.hpp"
#include "setting.hpp"

namespace recheck {
namespace {

// At most C e^(theta (t - tau)) in size at T = e^t, for t >= tau. Both are undefined if no line fits.
struct Rate {
  Interval C, theta;
};

Rate rate_of(const Expr& count, const Rational& sigma, const Interval& tau) {
  const Expr T = letter("T");
  const auto of = [&](const Expr& part) { return rate_of(part, sigma, tau); };
  const auto value = [&](const Expr& f) {
    Values known{{letter("sigma"), Interval(sigma)}};
    return holds(f, T) ? Interval() : evaluate(strictly(f), known);
  };
  if (!holds(count, T)) return {abs(value(count)), 0};
  if (count == log(T)) return {tau, 1 / tau};
  if (count->op == Op::pow) {
    const Interval f = value(count->b);
    if (count->a == T) return {exp(f * tau), max(0, f)};
    return count->a == log(T) ? Rate{exp(f * log(tau)), max(0, f) / tau} : Rate{};
  }
  if (count->op == Op::div) {
    const Rate X = of(count->a);
    return {X.C / abs(value(count->b)), X.theta};
  }
  if (count->op != Op::add && count->op != Op::sub && count->op != Op::mul) return {};
  const Rate X = of(count->a), Y = of(count->b);
  return count->op == Op::mul ? Rate{X.C * Y.C, X.theta + Y.theta} : Rate{X.C + Y.C, max(X.theta, Y.theta)};
}

// The least bounded value of `worth` over the rates at (s, w).
Interval least_over_rates(const Setting& z, const Rational& s, const Interval& w,
                          const std::function<Interval(const Rate&)>& worth) {
  const Rational sigma = 1 - s;
  Interval least;
  for (const auto& rows : z.tables) {
    spend(rows.size());
    for (const Estimate& e : rows) {
      if (sigma < e.low || e.high < sigma) continue;
      const Interval tau = max(w, log(e.Td));
      if (!(tau > 0)) continue;
      const Interval value = worth(rate_of(e.count, sigma, tau));
      if (value.bounded()) least = least.defined() ? min(least, value) : value;
    }
  }
  require(least.defined(), "an estimate whose rate is small enough at each depth");
  return least;
}

Grid read_depths(StepView& step) {
  Grid s = read_grid(step.param("depths"));
  require(2 * s.back() <= 1, "depths up to at most 1/2");
  return s;
}

// At the start of the range.
Interval decay(const StepView& step, const Rational& s) { return exp(-Interval(s) * step.range.from.L); }

// Whether factor * L0 >= least, in exact arithmetic if L0 is rational.
bool reaches(const StepView& step, const Rational& factor, const Rational& least) {
  const auto L0 = log(step.range.from.x)->exact;
  return L0 ? factor * *L0 >= least : Interval(factor) * step.range.from.L >= Interval(least);
}

// P(L0), where w gives the w_j of each depth.
Interval near_sum(const StepView& step, const Setting& z, const Grid& s,
                  const std::function<Interval(const Rational&)>& w) {
  const auto D = [&](const Rational& depth) {
    const Interval from = w(depth);
    return least_over_rates(z, depth, from, [&](const Rate& rate) {
      return rate.theta < 1 ? rate.C * exp(-from) / (1 - rate.theta) : Interval();
    });
  };
  Interval P = decay(step, s.back()) * D(s.back());
  for (std::size_t j = 1; j < s.size(); ++j) P = P + (decay(step, s[j - 1]) - decay(step, s[j])) * D(s[j]);
  return P;
}

bool holds_above_H(const Setting& z, const Region& region) {
  return region.heights.from <= z.H && !region.heights.bounded();
}

void require_half_plane(const Setting& z, const Rational& s0) {
  const auto is_one = [&](const Region& region) {
    return holds_above_H(z, region) && is_exact_formula(region.width) && *region.width->exact >= s0;
  };
  require(Point(number(1)) <= z.H && std::ranges::any_of(z.regions, is_one),
          "a half-plane as wide as the first depth");
}

Conclusion density_power(StepView& step) {
  const Setting z(step);
  const Grid s = read_depths(step);
  const Rational A = exact_number(step.param("A"));
  const Interval& L0 = step.range.from.L;
  require_half_plane(z, s[0]);
  require(reaches(step, s.back() - s[0], 2), "(sJ - s0) L0 >= 2");
  const Interval P = near_sum(step, z, s, [&](const Rational&) { return z.H.L; });
  require(Interval(A) >= 2 * P / decay(step, s[0]) + 2 * decay(step, s.back() - s[0]) * z.S(L0 / 2) +
                             z.M * L0 * exp(Interval(1)) * decay(step, Rational(1, 2) - s[0]),
          "an A that is at least what the rule computes");
  return read_statement("E_psi(x) <= " + spelled(A) + "*x^" + spelled(-s[0]));
}

Conclusion density_interval(StepView& step) {
  require(step.bounded(), "a finite range");
  Setting z(step);
  z.start_at_H();
  const Grid s = read_depths(step), u = read_grid(step.param("heights"));
  const Rational log_h = Decimal(step.param("log_h")).fraction(),
                 log_T = Decimal(step.param("log_T")).fraction();
  const Interval &L1 = step.range.to.L, tau(log_T), h = exp(Interval(log_h)),
                 v = log(2 + h) - Interval(log_h);
  require(log_h <= 0, "log h <= 0");
  require(tau > log(max(51, L1 + 1)), "T > max(51, L1 + 1)");
  require(reaches(step, Rational(1, 2), log_T + 1), "log T <= L0/2 - 1");

  // From here on each entry speaks of its panel and all those before it.
  std::vector<Interval> clear = z.clearances(u);
  for (std::size_t k = 1; k < clear.size(); ++k) clear[k] = min(clear[k], clear[k - 1]);
  const auto U = [&](const Rational& depth) {
    const auto end =
        std::ranges::partition_point(clear, [&](const Interval& c) { return c >= Interval(depth); });
    return u[static_cast<std::size_t>(end - clear.begin())];
  };
  require(U(s[0]) > log_T, "panels that are empty for the first depth, to above log T");
  const Interval P = near_sum(step, z, s, [&](const Rational& depth) { return max(v, Interval(U(depth))); });
  require((2 + h) * (2 * P + 2 * decay(step, s.back()) * z.S(tau + 1) + z.M * (L1 + 1) * exp(-tau)) +
                  6 * decay(step, Rational(1, 2)) <
              h,
          "an error below h");
  return read_statement("theta(x + exp" + spelled(log_h) + "*x) > theta(x)");
}

// Check 2 with a region: Q, which bounds the sum of e^(-sL) over the zeros of depth below s0.
Interval shallow_sum(StepView& step, const Setting& z, const Rational& s0, const Rational& kappa) {
  const auto region = std::ranges::find(z.regions, step.param("region"), &Region::id);
  const Rational C = exact_number(step.param("C")), a = exact_number(step.param("a")),
                 b = exact_number(step.param("b"));
  require(Point(number(27)) <= z.H, "H >= 27");
  require(region != z.regions.end() && holds_above_H(z, *region),
          "a region that is assumed, from H up to inf");
  const auto [k, p, q] = shape_of(region->width);
  require(p >= 0 && p <= 1 && q >= -p, "a shape within the bounds on p and q");
  require(C >= 0 && a >= 0 && a * kappa < 1, "C >= 0, a >= 0 and a kappa < 1");

  const Interval &L0 = step.range.from.L, tau = Interval(kappa) * L0, l = log(tau);
  const auto grows_less = [&](const std::vector<Estimate>& rows) {
    const Estimate& e = rows.back();
    if (e.low > 1 - s0 || e.high != 1 || !(log(e.Td) <= tau)) return false;
    Growth growth;
    return passes([&] { growth = growth_of(e.count, Interval(s0), tau); }) && growth.C <= Interval(C) &&
           growth.a <= Interval(a) && growth.b <= b;
  };
  require(std::ranges::any_of(z.tables, grows_less),
          "an estimate from 1 - s0 to 1 with a growth of at most (C, a, b)");

  const Interval room(Rational(1 - a * kappa));
  const Interval F = room * Interval(k) * exp(-Interval(p) * l - Interval(q) * log(l)) * L0;
  require(p == 1 ? q <= -1 : (1 - Interval(p)) * l - Interval(q) >= 1, "(1 - p) l - q >= 1");
  require(F >= Interval(b) * l, "F >= b l");
  return Interval(C) * exp(Interval(b) * l - F) / room;
}

Conclusion density_interval_tail(StepView& step) {
  const Setting z(step);
  const Grid s = read_depths(step);
  const Rational lambda = exact_number(step.param("lambda")), kappa = exact_number(step.param("kappa"));
  const Interval &L0 = step.range.from.L, tau = Interval(kappa) * L0;
  require(lambda >= 0 && 2 * kappa <= 1, "lambda >= 0 and kappa <= 1/2");
  require(reaches(step, kappa - lambda, 2), "(kappa - lambda) L0 >= 2");
  require(reaches(step, s.back() - lambda, 2), "(sJ - lambda) L0 >= 2");
  require(tau - 1 > log(max(51, L0 + 1)), "T > max(51, L0 + 1)");

  Interval near = 0;
  if (step.params.contains("region")) {
    near = shallow_sum(step, z, s[0], kappa);
  } else {
    require_half_plane(z, s[0]);
  }
  for (std::size_t j = 1; j < s.size(); ++j) {
    const auto if_slow = [&](const Rate& rate) {
      return rate.theta * Interval(kappa) <= Interval(s[j - 1]) ? rate.C : Interval();
    };
    near = near + least_over_rates(z, s[j], tau, if_slow) * decay(step, s[j - 1]);
  }
  require(2 * near + 6 * decay(step, s.back() - lambda) * z.S(tau) +
                  3 * z.M * (L0 + 1) * exp(Interval(1)) * decay(step, kappa - lambda) +
                  6 * decay(step, Rational(1, 2) - lambda) <
              1,
          "an error below h");
  return read_statement("theta(x + x^" + spelled(1 - lambda) + ") > theta(x)");
}

}  // namespace

Rules slice_rules() {
  return {{"density-power", {density_power}},
          {"density-interval", {density_interval}},
          {"density-interval-tail", {density_interval_tail}}};
}

}  // namespace recheck
