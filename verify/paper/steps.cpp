#include "verify/paper/steps.hpp"

#include <algorithm>
#include <utility>

#include "certs/rules/paper/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/paper/anchor.hpp"
#include "core/paper/asymptotic.hpp"
#include "core/paper/error_bound.hpp"
#include "core/paper/numerical.hpp"
#include "core/paper/sloped.hpp"

namespace pntcert {
namespace {

ClassicalCurve curve_from(const Node* node, PrimeFunction f, const Point& x0) {
  const auto* fact = std::get_if<Inequality>(&node->fact);
  const std::optional<ClassicalCurve> curve = fact ? ClassicalCurve::match(fact->statement) : std::nullopt;
  if (!curve || curve->function != f || !fact->range.contains(Range{x0, Point::infinity()})) {
    throw Refusal("a classical curve for " + name_of(f) + " must hold from " + x0.text() + " on");
  }
  return *curve;
}

Rational constant_above(const Ball& value) {
  // Such a constant is written out in a statement, whose length is limited.
  constexpr long most_zeros = 500;
  const Decimal A = safely_above(value);
  require(std::abs(A.magnitude()) < most_zeros, "the new A has too many digits");
  return A.rational();
}

// `given` times 1 + cost, as a curve for f.
ClassicalCurve raised_curve(PrimeFunction f, const ClassicalCurve& given, const Ball& cost) {
  return {f, constant_above(Ball(given.A) * (1 + cost)), given.B, given.C, given.R};
}

SlopedCell sloped_cell(const Node* anchor, const Node* theta) {
  const Segment& segment = theta->segment();
  require(anchor->anchor().x == segment.range.from, "the anchor must be at the left end of the range");
  return {segment, segment.range, anchor->anchor().discrepancy.ball()};
}

// The lower maximum wins, and then the lower right end. Maxima within a rounding error are a tie.
bool is_lower(const EndValues& a, const EndValues& b) {
  const Ball top_a = max(a.left, a.right);
  const Ball top_b = max(b.left, b.right);
  return top_a.overlaps(top_b) ? certainly_lt(a.right, b.right) : certainly_lt(top_a, top_b);
}

}  // namespace

Decimal safely_above(const Ball& value) {
  const Ball top = value.upper();
  return Decimal::round_up(top + top / pow(Ball(10), 9) + (top - value.lower()) / 64, 10);
}

const Node* add_anchor(NodePool& pool, std::string rule, const Range& range, std::vector<const Node*> uses,
                       const Ball& discrepancy) {
  const Anchor fact{range.to, safely_above(discrepancy)};
  return pool.add(
      {std::move(rule), range, {{"discrepancy", fact.discrepancy.text()}}, std::move(uses), {}, fact});
}

const Node* anchor_step(NodePool& pool, const Point& x, const std::vector<const Node*>& bounds,
                        PrimeSieve& primes) {
  std::vector<const Fact*> facts;
  facts.reserve(bounds.size());
  for (const Node* bound : bounds) facts.push_back(&bound->fact);
  return add_anchor(pool, "anchor", {x, x}, bounds, paper::discrepancy_from(facts, x, primes));
}

const Node* theta_segment_step(NodePool& pool, const Node* psi, const std::vector<const Node*>& ceiling) {
  const Range& cell = psi->segment().range;
  const auto theta_under = [&](const PsiCeiling& roots) {
    const EndValues ends = theta_from_psi(psi->segment(), cell, roots);
    return Segment::above(PrimeFunction::theta, cell, ends.left, ends.right);
  };
  Segment theta = theta_under(PsiCeiling::chebyshev());
  std::vector<const Node*> uses{psi};
  std::vector<const Segment*> needed;
  for (const Node* node : ceiling) {
    // One that starts beyond sqrt(x) would only weaken the bound and add to what the proof assumes.
    const Segment& segment = node->segment();
    if (!cell.to.is_infinite() && certainly_gt(2 * segment.range.from.log_x(), cell.to.log_x())) continue;
    uses.push_back(node);
    needed.push_back(&segment);
  }
  const std::optional<Segment> sharper =
      needed.empty() ? std::nullopt
                     : if_possible([&] { return std::optional(theta_under(PsiCeiling::of(needed, cell))); });
  if (sharper && std::pair(sharper->bound, theta.slope) < std::pair(theta.bound, sharper->slope)) {
    theta = *sharper;
  } else {
    uses = {psi};
  }
  return pool.add({"theta-segment", cell, with_segment(theta), std::move(uses), {}, theta});
}

const Node* crude_anchor_step(NodePool& pool, const Point& x) {
  return add_anchor(pool, "crude-anchor", {x, x}, {}, crude_discrepancy(x));
}

const Node* pi_segment_step(NodePool& pool, const Node* anchor, const Node* theta) {
  const Range& cell = theta->segment().range;
  const EndValues best = std::ranges::min(sloped_cell(anchor, theta).pi_bounds(), is_lower);
  const Segment pi = Segment::above(PrimeFunction::pi, cell, best.left, best.right);
  return pool.add({"theta-to-pi", cell, with_segment(pi), {anchor, theta}, {}, pi});
}

const Node* carry_anchor_step(NodePool& pool, const Node* anchor, const Node* theta) {
  return add_anchor(pool, "carry-anchor", theta->segment().range, {anchor, theta},
                    sloped_cell(anchor, theta).discrepancy_at_end());
}

const Node* lemma_19_step(NodePool& pool, const Node* anchor, const Node* theta, const Range& cell) {
  return add_anchor(
      pool, "lemma-19", cell, {anchor, theta},
      discrepancy_after(anchor->anchor().discrepancy.ball(), theta->segment().largest(cell), cell));
}

Converted theorem_6_step(NodePool& pool, const Node* anchor, const Node* theta, const Range& cell) {
  const Ball eps = theta->segment().largest(cell);
  const Ball mu = mu_numerical(anchor->anchor().discrepancy.ball(), eps, cell);
  const Segment pi{PrimeFunction::pi, cell, safely_above(eps * (1 + mu)), {}};
  return {pool.add({"theorem-6", cell, with_segment(pi), {anchor, theta}, {}, pi}), mu};
}

Converted proposition_13_step(NodePool& pool, const Node* psi, const Point& x0) {
  const ClassicalCurve given = curve_from(psi, PrimeFunction::psi, x0);
  const Ball nu = nu_asymptotic(given, PrimePowerBound::chebyshev(), x0);
  const ClassicalCurve theta = raised_curve(PrimeFunction::theta, given, nu);
  const Range range{x0, Point::infinity()};
  const Params params{{"A", theta.A.text()}};
  return {
      pool.add({"proposition-13-chebyshev", range, params, {psi}, {}, Inequality{theta.statement(), range}}),
      nu};
}

Converted pi_curve_step(NodePool& pool, const Node* anchor, const Node* theta, const Point& x1) {
  const Anchor& start = anchor->anchor();
  const ClassicalCurve curve = curve_from(theta, PrimeFunction::theta, start.x);
  const auto by = [&](const char* rule, decltype(mu_asymptotic)& mu) {
    const Ball cost = mu(curve, start.x, start.discrepancy.ball(), x1);
    const ClassicalCurve pi = raised_curve(PrimeFunction::pi, curve, cost);
    const Range range{x1, Point::infinity()};
    const Params params{{"A", pi.A.text()}};
    return Converted{pool.add({rule, range, params, {anchor, theta}, {}, Inequality{pi.statement(), range}}),
                     cost};
  };
  Converted step;
  const Outcome first = outcome_of([&] { step = by("theorem-3", mu_asymptotic); });
  if (first) return step;
  const Outcome second = outcome_of([&] { step = by("remark-16", mu_small_b); });
  require(static_cast<bool>(second),
          first.reason() + (anchor->anchor().x <= x1 ? ", and " + second.reason() : ""));
  return step;
}

const Node* lemma_10_step(NodePool& pool, const Node* curve, const Inequality& wanted, Params params) {
  compare_by_lemma_10(ErrorBound::of(curve->inequality().statement), ErrorBound::of(wanted.statement),
                      wanted.range);
  return pool.add({"lemma-10", wanted.range, std::move(params), {curve}, {}, wanted});
}

const Node* classical_curve_step(NodePool& pool, const Node* bound, const std::optional<Rational>& least_B) {
  const auto& [statement, range] = bound->inequality();
  const std::optional<ClassicalCurve> as_it_is = ClassicalCurve::match(statement);
  if (as_it_is && as_it_is->B >= least_B.value_or(as_it_is->B)) return bound;
  const auto [f, g, strict] = ErrorBound::of(statement);
  const Rational c_squared = -g.c.signed_square;
  require(g.a == 0 && c_squared > 0, "the bound does not fall like a classical curve");
  const std::optional<Rational> c = exact_power(c_squared, Rational(1, 2));
  ClassicalCurve curve{f, 1, std::max(g.b, least_B.value_or(g.b)), c.value_or(1), c ? 1 : 1 / c_squared};
  const Ball A = evaluate(g.A) * pow(range.from.log_x(), g.b - curve.B) * pow(Ball(curve.R), curve.B);
  curve.A = constant_above(A);
  return lemma_10_step(pool, bound, {curve.statement(), range}, {{"statement", curve.statement().text()}});
}

}  // namespace pntcert
