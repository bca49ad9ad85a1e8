// The rules of docs/rules/paper.md, in that page's letters.
#include "step.hpp"
#include "walk.hpp"

namespace recheck {
namespace {

struct Curve {
  Rational A, B, C, R;
};

// The constants of E_f(x) <= A*(log(x)/R)^B*exp(M*sqrt(log(x)/R)).
Curve curve_of(const Fact& fact, const Counting& function) {
  const char* const form = "a classical curve for the rule's function as a premise";
  const auto parts = [&](const Expr& e, Op op) {
    require(e->op == op, form);
    return std::pair(e->a, e->b);
  };
  const auto& statement = fact.as<Statement>();
  const auto [front, decay] = parts(statement.links[0].large, Op::mul);
  const auto [A, power] = parts(front, Op::mul);
  const auto [ratio, B] = parts(power, Op::pow);
  const Expr R = parts(ratio, Op::div).second, M = parts(parts(decay, Op::exp).first, Op::mul).first;
  const Expr base = log(variable()) / R;
  const Link curve{term(function, variable(), Op::error), A * pow(base, B) * exp(M * node(Op::sqrt, base))};
  require(statement == Statement{{curve}}, form);
  require(A->exact && B->exact && M->exact && R->exact && *A->exact > 0 && *R->exact > 0, form);
  return {*A->exact, *B->exact, -*M->exact, *R->exact};
}

// The stated curve, whose A must be at least that of the premise times 1 + excess.
Statement stated_curve(StepView& step, const std::string& function, const Curve& premise,
                       const Interval& excess) {
  const Rational A = Decimal(step.param("A")).fraction();
  require(Interval(A) >= Interval(premise.A) * (1 + excess), "an A that is at least what the rule computes");
  return read_statement(curve_statement(function, A, premise.B, -premise.C, premise.R));
}

Interval rate(const Curve& curve) { return Interval(curve.C) / sqrt(Interval(curve.R)); }

Interval curve_at(const Curve& curve, const Interval& L) {
  return Interval(curve.A) * pow(L / Interval(curve.R), Interval(curve.B)) * exp(-rate(curve) * sqrt(L));
}

// Cases 1 and 2 of Lemma 10: whether g(a, b, c, x) decreases from L on.
bool decreases(const Rational& a, const Rational& b, const Curve& curve, const Interval& L) {
  const Rational under_root = curve.C * curve.C / (4 * curve.R) + 4 * a * b;
  return under_root <= 0 || sqrt(L) >= (rate(curve) / 2 + sqrt(Interval(under_root))) / (2 * Interval(a));
}

Anchor stated_anchor(StepView& step, const Interval& least) {
  const Interval discrepancy = step.decimal("discrepancy");
  require(discrepancy >= least, "a discrepancy that is at least what the rule computes");
  return {discrepancy};
}

Conclusion crude_anchor(StepView& step) { return stated_anchor(step, 2 * step.point().L); }

// The signed error of pi or theta at x, from its premise or else from the primes.
Interval signed_error(const Counting& f, const Fact* premise, const Point& x) {
  const auto of = [&](const Expr& value) {
    return (f == theta ? (value - x.x) / x.x : (value - node(Op::Li, x.x)) * log(x.x) / x.x)->value;
  };
  if (premise == nullptr) return of(value_of_term(f, x.x));
  if (std::holds_alternative<Segment>(premise->says)) return hull(-1, 1) * premise->value_at(x);
  const Envelope envelope = premise->envelope().at(x.x);
  require(!envelope.lower.empty() && !envelope.upper.empty(), "a premise with both sides");
  return hull(of(envelope.lower[0].value), of(envelope.upper[0].value));
}

Conclusion anchor(StepView& step) {
  const Point& x = step.point();
  const Fact *on_pi = nullptr, *on_theta = nullptr;
  while (!step.premises.empty()) {
    const Fact& fact = step.premise();
    const Counting f = fact.subject()->f;
    const Fact*& place = f == theta ? on_theta : on_pi;
    require(place == nullptr && (f == theta || f == pi_count), "at most one premise each on pi and on theta");
    place = &fact;
  }
  return stated_anchor(step, abs(signed_error(pi_count, on_pi, x) - signed_error(theta, on_theta, x)));
}

Segment theta_from_psi(StepView& step, bool chebyshev) {
  const Fact& source = step.segment_premise(psi);
  Interval k = 0, eta = chebyshev ? log(Interval(4)) - 1 : 0;
  std::vector<const Range*> parts;
  while (!step.premises.empty()) {
    const Fact& fact = step.any_premise();
    const auto& small = fact.as<Segment>();
    require(small.function == psi && small.slope.sign >= 0, "further segments for psi, with slope >= 0");
    if (small.slope.sign > 0 && at_most(Decimal("0.5"), small.slope)) {
      k = max(k, small.bound.value() * sqrt(fact.range.from.x->value));
    } else {
      eta = max(eta, small.bound.value());
    }
    parts.push_back(&fact.range);
  }
  const Range roots{Point("11"), step.range.to.root(2)};
  require(chebyshev || roots.to <= roots.from || cover(parts, roots),
          "further segments that cover [11, sqrt(x1)]");
  return step.segment_above(theta, [&](const Point& x) {
    const auto power = [&](int p, int q) { return exp(-p * x.L / q); };
    return source.value_at(x) + (1 + eta) * (power(1, 2) + power(2, 3) + power(4, 5)) +
           k * (power(3, 4) + power(5, 6) + power(9, 10));
  });
}

Conclusion proposition_17(StepView& step) {
  step.assumed("costa-pereira");
  return theta_from_psi(step, false);
}

Conclusion theta_segment(StepView& step) { return theta_from_psi(step, step.premises.size() == 1); }

Conclusion theta_below_psi(StepView& step) {
  const Statement statement = read_statement(step.param("statement"));
  const Expr f = subject_of(statement);
  require(f->f == theta, "a statement about theta");
  show_statement(statement, {{f, {}, step.segment_premise(psi).envelope().upper}}, step.range);
  return statement;
}

// An anchor stands at the end of its step's range.
Interval anchor_at_start(StepView& step) {
  const Fact& fact = step.any_premise();
  const Interval D = fact.as<Anchor>().discrepancy;
  require(same(fact.range.to, step.range.from), "an anchor at the start of the range");
  return D;
}

// What theta-to-pi and carry-anchor share.
struct Passage {
  explicit Passage(StepView& step) {
    const auto& [x0, x1] = step.range;
    const Interval D = anchor_at_start(step);
    const Fact& bound = step.segment_premise(theta);
    eps0 = bound.value_at(x0);
    eps1 = bound.value_at(x1);
    k = 1 - bound.as<Segment>().slope.value() - 1 / x0.L;
    require(k > 0, "1 - slope - 1/L0 > 0");
    w = x1.L - x0.L;
    r0 = D / eps0;
    r_limit = 1 / (k * x0.L);
    r1 = step.bounded() ? r_limit + (r0 - r_limit) * exp(-k * w) : r_limit;
  }

  Interval eps0, eps1, k, w, r0, r1, r_limit;
};

Conclusion carry_anchor(StepView& step) {
  require(step.bounded(), "a finite range");
  const Passage p(step);
  return stated_anchor(step, p.eps1 * p.r1);
}

Conclusion theta_to_pi(StepView& step) {
  const Passage p(step);
  const Segment segment = step.stated_segment(pi_count);
  const Interval s = max(0, p.k * (p.r_limit - p.r0)) / (1 + p.r0);
  const bool chord = step.dominates(segment, p.eps0 * (1 + max(p.r0, p.r1)), p.eps1 * (1 + p.r1));
  const bool tangent =
      step.bounded() && step.dominates(segment, p.eps0 * (1 + p.r0), p.eps1 * (1 + p.r0) * exp(s * p.w));
  require(chord || tangent, "a segment that is at least what the rule computes");
  return segment;
}

Interval largest_theta_error(StepView& step) {
  const Fact& bound = step.segment_premise(theta);
  return max(bound.value_at(step.range.from), bound.value_at(step.range.to));
}

// The page's f(x2), as Li(x) - x/L is a constant plus x R_1(L).
Interval mean_weight(const Range& range) {
  const Interval &L1 = range.from.L, &L2 = range.to.L;
  return L2 * (li_rests(L2, 1)[1] - exp(L1 - L2) * li_rests(L1, 1)[1]);
}

Conclusion lemma_19(StepView& step) {
  require(step.bounded(), "a finite range");
  const Interval D = anchor_at_start(step), eps = largest_theta_error(step);
  const Interval &L1 = step.range.from.L, &L2 = step.range.to.L;
  return stated_anchor(step, D * (L2 / L1) * exp(L1 - L2) + eps * mean_weight(step.range));
}

Conclusion theorem_6(StepView& step) {
  const Interval D = anchor_at_start(step), eps = largest_theta_error(step);
  const Interval &L1 = step.range.from.L, Lambda = L1 + log(L1);
  require(L1 > 1, "x1 > e");
  const Interval f = step.range.to.L <= Lambda ? mean_weight(step.range) : 1 / (Lambda - 1);
  return step.segment_above(pi_count, [&](const Point&) { return eps * (1 + f) + D; });
}

Interval roots_sum(const Interval& L, long n) {
  const auto term = [&](long k) { return exp(L / k - L / 3); };
  Interval sum = n > 256 ? n * term(257) : 0;
  for (long k = 3; k <= std::min(n, 256L); ++k) sum = sum + term(k);
  return sum;
}

// From psi(x) - theta(x) <= a1 x^(1/2) + a2 x^(1/3).
Statement theta_curve(StepView& step, const Interval& a1, const Interval& a2) {
  const Curve curve = curve_of(step.premise(), psi);
  const Interval& L0 = step.range.from.L;
  require(curve.C > 0, "C > 0");
  require(decreases(Rational(1, 2), -curve.B, curve, L0), "g(1/2, -B, c, x) to decrease from x0 on");
  const Interval nu = L0 * (a1 * exp(-L0 / 2) + a2 * exp(-2 * L0 / 3)) / curve_at(curve, L0);
  return stated_curve(step, "theta", curve, nu);
}

Conclusion proposition_13(StepView& step) {
  const Interval a1 = 1 + step.assumed("psi-minus-theta").number("epsilon");
  const Interval &L0 = step.range.from.L, log2 = log(Interval(2));
  require(L0 >= 7, "L0 >= 7");
  Interval a2 = 0;
  for (long n = (L0 / log2).floor_of_lower(); n <= (L0 / log2).floor_of_upper(); ++n) {
    a2 = max(a2, a1 * max(roots_sum(L0, n), roots_sum((n + 1) * log2, n + 1)));
  }
  return theta_curve(step, a1, a2);
}

Conclusion proposition_13_chebyshev(StepView& step) {
  require(step.range.from.L >= 1, "L0 >= 1");
  return theta_curve(step, log(Interval(4)), 2 * log(Interval(4)));
}

// What theorem-3 and remark-16 share.
struct CurvePassage {
  explicit CurvePassage(StepView& step) : L1(step.range.from.L) {
    const Fact& start = step.any_premise();
    const Interval D = start.as<Anchor>().discrepancy;
    const Point& x0 = start.range.to;
    require(x0 <= step.range.from, "an anchor at or before the start of the range");
    const Fact& fact = step.any_premise();
    curve = curve_of(fact, theta);
    require(fact.range.contains(Range{x0, step.range.to}), "a curve from the anchor to the end of the range");
    require(curve.C > 0, "C > 0");
    L0 = x0.L;
    c = rate(curve);
    from_anchor = D * (L1 / L0) * exp(L0 - L1) / curve_at(curve, L1);
  }

  Interval L1, L0, c, from_anchor;
  Curve curve;
};

Conclusion theorem_3(StepView& step) {
  const auto [L1, L0, c, from_anchor, curve] = CurvePassage(step);
  require(2 * curve.B >= 3, "B >= 3/2");
  require(curve.B >= 1 + curve.C * curve.C / (16 * curve.R), "B >= 1 + C^2/(16R)");
  require(sqrt(L0) >= c / 2, "sqrt(L0) >= c/2");
  require(sqrt(L1) >= 1 + c / 2, "sqrt(L1) >= 1 + c/2");
  return stated_curve(step, "pi", curve, from_anchor + 2 * dawson(sqrt(L1) - c / 2) / sqrt(L1));
}

Conclusion remark_16(StepView& step) {
  const auto [L1, L0, c, from_anchor, curve] = CurvePassage(step);
  const Interval B(curve.B);
  require(curve.B <= 2 || B <= 2 + c * sqrt(L0) / 4, "B <= 2 + c sqrt(L0)/4");
  require(sqrt(L1) >= c / 4, "sqrt(L1) >= c/4");
  require(decreases(1, 1 - curve.B, curve, L1), "g(1, 1 - B, c, x) to decrease from x1 on");
  const Interval t = L1 - L0 + (B - 2) * log(L1 / L0) - c * (sqrt(L1) - sqrt(L0));
  const Interval m = meet(hull(0, exp(abs(t))), (1 - exp(-t)) / t),
                 denominator = L1 - c / 2 * sqrt(L1) + B - 1;
  require(denominator > 0, "L1 - (c/2) sqrt(L1) + B - 1 > 0");
  return stated_curve(step, "pi", curve, max(from_anchor + m * (L1 - L0) / L1, 1 / denominator));
}

}  // namespace

Rules paper_rules() {
  return {{"crude-anchor", {crude_anchor}},
          {"anchor", {anchor}},
          {"theta-segment", {theta_segment}},
          {"proposition-17", {proposition_17}},
          {"theta-below-psi", {theta_below_psi}},
          {"theta-to-pi", {theta_to_pi}},
          {"carry-anchor", {carry_anchor}},
          {"lemma-19", {lemma_19}},
          {"theorem-6", {theorem_6}},
          {"proposition-13", {proposition_13}},
          {"proposition-13-chebyshev", {proposition_13_chebyshev}},
          {"lemma-10", {lemma_10}},
          {"theorem-3", {theorem_3}},
          {"remark-16", {remark_16}}};
}

}  // namespace recheck
