// The rules of docs/rules/zeros.md, in that page's letters.
#include "step.hpp"

namespace recheck {
namespace {

// What the smoothings and the two density rules assume: the verified height, and the bound S on the sum of
// 1/gamma.
struct Zeros {
  explicit Zeros(StepView& step) : H(step.assumed("rh-height").numbers.at("H")) {
    const Assumption &count = step.assumed("zero-count"), &sum = step.assumed("zero-sum");
    const Interval q1 = count.number("q1"), q2 = count.number("q2");
    T0 = sum.number("T0");
    require(T0 >= two_pi, "T0 >= 2 pi");
    const Interval Q = q1 * log(T0) + q2 * log(log(T0)) + count.number("q3");
    kappa = sum.number("S0") + (2 * Q + q1 + q2 / log(T0)) / T0;
  }

  Interval S(const Interval& log_T) const {
    return kappa + (square(max(log_T, log(T0)) - log(two_pi)) - square(log(T0 / two_pi))) / (2 * two_pi);
  }

  Decimal H;
  Interval two_pi = 2 * Interval::pi(), T0, kappa;
};

struct Moments {
  Interval mu = 0, nu = 0;
};

Moments kernel_moments(const Interval& c, const Interval& alpha, long K) {
  Moments m;
  const Interval base = 1 - square(alpha);
  Interval a = c / (2 * sinh(c)), J = 1 - alpha, power = base;  // a_k, J_k and base^(k + 1)
  for (long k = 0; k < K; ++k) {
    m.mu = m.mu + a * J;
    m.nu = m.nu + a * (power / (2 * k + 2) - alpha * J);
    a = a * square(c / (2 * k + 2));
    J = ((2 * k + 2) * J - alpha * power) / (2 * k + 3);
    power = power * base;
  }
  return {m.mu + hull(0, 2 * a), m.nu + hull(0, 2 * a)};
}

Interval kernel_sum(const Zeros& zeros, const Interval& c, const Interval& T, long K) {
  if (!(T >= zeros.T0)) return zeros.S(log(T));
  const Interval top = log(T / zeros.two_pi), bottom = square(zeros.T0 / T) * log(zeros.T0 / zeros.two_pi);
  Interval saved = 0, w = c / sinh(c), h = 0, h2 = 0;
  for (long k = 1; k <= K; ++k) {
    w = w * square(c) / (2 * k * (2 * k + 1));
    h = h + Interval(1) / k;
    h2 = h2 + Interval(1) / (k * k);
    saved = saved + w * (h * top / 2 - (square(h) + h2) / 8 - k * bottom / 2);
  }
  return zeros.S(log(T)) - max(0, saved) / zeros.two_pi;
}

Segment smoothed(StepView& step, bool corrected) {
  step.assumed(corrected ? "buthe-smoothing-corrected" : "buthe-smoothing");
  const Zeros zeros(step);
  const Rational exact_c = exact_number(step.param("c")), exact_T = exact_number(step.param("T"));
  const Rational exact_alpha = exact_number(step.param("alpha"));
  limit(exact_c <= 1000, "1000 for c");
  require(exact_c >= 3, "c >= 3");
  require(sgn(exact_alpha) >= 0 && exact_alpha < 1, "0 <= alpha < 1");
  require(exact_T > 1000 * exact_c, "T > 1000c");
  require(!corrected || exact_T >= 5000, "T >= 5000");
  require(exact_T <= zeros.H.fraction(), "T <= H");

  const Interval c(exact_c), T(exact_T), alpha(exact_alpha), eps = c / T;
  const long K = 20 - (-c).floor_of_lower();
  const Moments m = kernel_moments(c, alpha, K);
  const Interval l0 = step.range.from.L - eps * alpha, b = log(eps * m.nu / (2 * m.mu)) - eps;
  require(l0 >= log(Interval(100)), "x0 >= 100");
  require(l0 + b > 0, "B0 > 1");

  const Interval Z = kernel_sum(zeros, c, T, K), shift = exp(eps * alpha);
  const Interval p0 =
      (l0 + eps) * (201 * eps * exp(-l0 / 2) / 100 + log(log(Interval(2)) + 2 * l0) * exp(-l0) / 2);
  return step.segment_above(psi, [&](const Point& x) {
    const Interval l = x.L - eps * alpha;
    const Interval E1 =
        exp(2 * eps) * (2 * eps * m.nu * (l + eps) / (l + b) + p0 * exp((l0 - l) / 4)) + shift - 1;
    const Interval G =
        corrected ? log(T / Interval::pi()) * (log(c) + 2) + 75 * eps * log(T) / 4 + 1 : log(T);
    const Interval E2 =
        16 * (1 + (corrected ? 3 : 1) * exp(-l)) / 100 * exp(71 * sqrt(c * eps) / 100) * G / sinh(c);
    const Interval E3 = 2 * Z * exp(-l / 2) + (corrected ? 2 * Z + Interval(192) / 100 : 2) * exp(-l);
    return shift * (E1 + E2 + E3);
  });
}

Conclusion smoothing(StepView& step) { return smoothed(step, false); }
Conclusion smoothing_corrected(StepView& step) { return smoothed(step, true); }

// What the two rules of Chirre and Helfgott share.
struct Height {
  explicit Height(StepView& step) {
    step.assumed("chirre-helfgott");
    const Rational exact = exact_number(step.param("T"));
    require(exact >= 10'000'000, "T >= 10^7");
    if (step.all_assumed("riemann-hypothesis").empty()) {
      require(exact <= step.assumed("rh-height").numbers.at("H").fraction(), "T <= H");
    }
    require(Point(number(std::max(exact, Rational(1'000'000'000)))) < step.range.from,
            "a range above T and 10^9");
    T = Interval(exact);
    const Interval l = log(T / (2 * pi));
    flat = pi / (T - 1);
    C = square(l) / (2 * pi) - l / (6 * pi);
  }

  Interval pi = Interval::pi(), T, flat, C;
};

Conclusion chirre_helfgott(StepView& step) {
  const Height h(step);
  return step.segment_above(
      psi, [&](const Point& x) { return square(h.pi / h.T) / 3 + h.flat + h.C * exp(-x.L / 2); });
}

Conclusion chirre_helfgott_sum(StepView& step) {
  const Height h(step);
  const Decimal flat(step.param("flat")), falling(step.param("falling"));
  require(flat.value() >= h.flat, "flat >= pi/(T - 1)");
  require(falling.value() >= h.C, "falling >= C");
  return read_statement("abs(sum(Lambda(n)/n, n <= x) - log(x) + euler_gamma) <= " + flat.text() + " + " +
                        falling.text() + "/sqrt(x)");
}

// What the two density rules share.
struct Density : Zeros {
  struct Strip {
    Interval start, end, c1, c2;

    Interval C(const Interval& s, const Interval& tau, const Interval& lambda) const {
      return square(tau) * (c1 * tau * exp(s * (8 * tau / 3 + 2 * lambda)) + c2);
    }
    Interval C(const Interval& s, const Interval& tau) const { return C(s, tau, log(tau)); }
  };

  struct Grid {
    Interval panels;  // the sum of the P_k
    Interval rest;    // exp(-W(u_K))
  };

  explicit Density(StepView& step)
      : Zeros(step),
        exact_R(step.assumed("zero-free").numbers.at("R").fraction()),
        R(exact_R),
        width(step.decimal("width")) {
    step.assumed("explicit-formula");
    const Assumption& table = step.assumed("zero-density");
    const Decimal ratio(step.param("growth"));
    const Rational count = step.count("panels");
    limit(count <= 1000 && table.density.size() <= 1000, "1000 panels or rows of a density table");
    require(width > 0, "width > 0");
    require(ratio.sign > 0 && at_most(Decimal("1"), ratio), "growth >= 1");
    require(at_most(Decimal("3"), H), "H >= 3");
    require(at_most(Decimal("3"), table.numbers.at("Td")), "Td >= 3");
    growth = ratio.value();
    K = count.get_num().get_si();
    log_Td = log(table.number("Td"));

    const auto& rows = table.density;
    const Rational exact_delta = std::min(Rational(1, 10), Rational(1 - rows[0][0].fraction()));
    delta = Interval(exact_delta);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Rational start = i + 1 < rows.size() ? Rational(1 - rows[i + 1][0].fraction()) : Rational(0);
      if (start >= exact_delta) continue;
      const Interval end = strips.empty() ? Interval::everything() : strips.back().start;
      strips.push_back({Interval(start), end, rows[i][1].value(), rows[i][2].value()});
    }
  }

  // The largest constants of the strips that may meet s.
  Strip largest(const Interval& s) const {
    Strip result{0, 0, 0, 0};
    for (const Strip& strip : strips) {
      spend(1);
      if (s < strip.start || s > strip.end) continue;
      result.c1 = max(result.c1, strip.c1);
      result.c2 = max(result.c2, strip.c2);
    }
    return result;
  }

  Grid grid(const Interval& L, bool tail) const {
    const Interval v2 = L / R, log_H = log(H.value());
    const auto W = [&](const Interval& t) { return t + v2 / t; };
    Interval u = tail ? sqrt(v2) : max(log_H, sqrt(v2)), h = width;
    Grid sum{0, exp(-W(u))};
    for (long k = 0; k < K; ++k) {
      const Interval next = u + h, m = u + h / 2;
      const bool by_height = !tail && v2 / m <= log_H;
      const auto s = [&](const Interval& t) { return (by_height ? W(t) - log_H : t) / L; };
      const Strip strip = largest(tail ? Interval::everything() : hull(s(u), s(next)));
      const Interval tau = max(u, log_Td), tau_next = max(next, log_Td), lambda = log(tau);
      const Interval a = strip.C(s(u), tau, lambda),
                     b = strip.C(s(next), tau_next, lambda + tau_next / tau - 1);
      const Interval y = (1 - v2 / square(m)) * h / 2, M = exp(min(square(y) / 6, y) - W(m));
      const Interval rest = exp(-W(next));
      sum = {sum.panels + a * (sum.rest - M) + b * (M - rest), rest};
      u = next;
      h = h * growth;
    }
    return sum;
  }

  Rational exact_R;
  Interval R, width, growth, log_Td, delta;
  long K = 0;
  std::vector<Strip> strips;  // the outer one first
};

void require_explicit_formula(const Interval& L0, const Interval& L1, const Interval& log_T) {
  require(L0 > 50, "L0 > 50");
  require(log_T > log(3 * L1), "T > 3 log x");
  require(log_T < L0 / 2 - log(Interval(3)), "T < sqrt(x)/3");
}

Conclusion density(StepView& step) {
  require(step.bounded(), "a finite range");
  const Density d(step);
  const Interval log_T = step.decimal("log_T"), &L1 = step.range.to.L;
  require_explicit_formula(step.range.from.L, L1, log_T);
  return step.segment_above(psi, [&](const Point& x) {
    const Density::Grid grid = d.grid(x.L, false);
    const Interval D = exp(-d.delta * x.L) * d.S(log_T) + grid.panels +
                       grid.rest * d.strips[0].C(d.delta, max(log_T, d.log_Td));
    return 2 * D + 2 * square(L1) * exp(-log_T);
  });
}

Conclusion density_tail(StepView& step) {
  const Density d(step);
  const Interval &L0 = step.range.from.L, v = sqrt(L0 / d.R);
  require(v >= 3, "v0 >= 3");
  require(v >= d.log_Td, "v0 >= log Td");
  require(d.delta * d.R * v >= 1, "delta R v0 >= 1");
  require_explicit_formula(L0, L0, 3 * v);
  const Density::Grid grid = d.grid(L0, true);
  const Density::Strip all = d.largest(Interval::everything());
  const Interval u = v * (3 + sqrt(Interval(5))) / 2;
  const Interval sum = grid.panels + grid.rest * all.C(u / L0, u) +
                       exp(-3 * v) * (all.C(d.delta, 3 * v) + square(L0)) +
                       exp(-d.delta * L0) * (d.kappa + 9 * square(v) / (2 * d.two_pi));
  const Rational A = exact_number(step.param("A"));
  require(Interval(A) >= 2 * exp(2 * v) / pow(v, 3) * sum, "an A that is at least what the rule computes");
  return read_statement(curve_statement("psi", A, Rational(3, 2), -2, d.exact_R));
}

}  // namespace

Rules zero_rules() {
  return {{"smoothing", {smoothing}},
          {"smoothing-corrected", {smoothing_corrected}},
          {"chirre-helfgott", {chirre_helfgott}},
          {"chirre-helfgott-sum", {chirre_helfgott_sum}},
          {"density", {density}},
          {"density-tail", {density_tail}}};
}

}  // namespace recheck
