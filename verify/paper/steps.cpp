#include "verify/paper/steps.hpp"

#include <utility>

#include "certs/rules/paper/rules.hpp"
#include "core/base/errors.hpp"
#include "core/legacy/prime_power_bound.hpp"
#include "core/paper/asymptotic.hpp"
#include "core/paper/numerical.hpp"
#include "verify/proof/prime_powers.hpp"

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

// `given` times 1 + cost, as a curve for f.
ClassicalCurve raised_curve(PrimeFunction f, const ClassicalCurve& given, const Ball& cost) {
  const Decimal A = safely_above(Ball(given.A) * (1 + cost));
  require(std::abs(A.magnitude()) < 500, "the new A has too many digits");
  return {f, A.rational(), given.B, given.C, given.R};
}

}  // namespace

Decimal safely_above(const Ball& value) {
  const Ball top = value.upper();
  return Decimal::round_up(top + top / pow(Ball(10), 12) + (top - value.lower()) / 64, 10);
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
  bool is_needed = false;
  try {
    const Segment sharper = theta_under(PsiCeiling::of(needed, cell));
    is_needed = !needed.empty() && (sharper.bound < theta.bound ||
                                    (sharper.bound == theta.bound && sharper.slope > theta.slope));
    if (is_needed) theta = sharper;
  } catch (const Refusal&) {
    // The ceiling does not reach sqrt(x).
  }
  if (!is_needed) uses = {psi};
  return pool.add({"theta-segment", cell, with_segment(theta), std::move(uses), {}, theta});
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

// The paper's nu carries a factor log x0 >= 7 that it does not need. So it also covers Chebyshev's bound on
// psi - theta, which is no assumption.
Converted proposition_13_step(NodePool& pool, const Node* psi, const Point& x0) {
  const ClassicalCurve given = curve_from(psi, PrimeFunction::psi, x0);
  const Ball nu = nu_asymptotic(given, prime_power_bound(0, x0), x0);
  const Range range{x0, Point::infinity()};
  const Node* crude = propose_chebyshev(pool, PrimeFunction::psi);
  const Node* powers = propose_prime_powers(pool, range, [&](const Range&) { return crude; });
  const Node* theta = propose_psi_to_theta(pool, psi, powers, range);
  const Statement curve = raised_curve(PrimeFunction::theta, given, nu).statement();
  return {pool.add({"compare", range, {{"statement", curve.text()}}, {theta}, {}, Inequality{curve, range}}),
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
  try {
    return by("theorem-3", mu_asymptotic);
  } catch (const Refusal& first) {
    try {
      return by("remark-16", mu_small_b);
    } catch (const Refusal& second) {
      if (std::string_view(first.what()) == second.what()) throw;
      throw Refusal(std::string(first.what()) + ", and " + second.what());
    }
  }
}

}  // namespace pntcert
