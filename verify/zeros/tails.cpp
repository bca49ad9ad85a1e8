// The search for the rule `density-curve`: for each shape of region, the parameters that just pass its
// checks.
#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "core/base/errors.hpp"
#include "core/zeros/density_curve.hpp"
#include "verify/zeros/landscape.hpp"
#include "verify/zeros/steps.hpp"

namespace pntcert {
namespace {

// The slack lets the other checkers, Coq among them, agree.
Rational a_little_below(double value, int digits) {
  return Decimal::round_down(Ball::from_double(value * (1 - 1e-8)), digits).rational();
}

Rational a_little_above(const Ball& value, int digits) {
  return value.is_zero() ? 0 : Decimal::round_up(value * (1 + pow(Ball(10), -6)), digits).rational();
}

// The largest d and h that pass check 4.
void choose_omega(DensityCurve& curve, double L) {
  const RegionShape shape = curve.shape();
  if (shape.p == 0) {
    curve.d =
        std::min(Rational(489, 1000), Rational((shape.k * 1'000'000'000'000).floor() / 1'000'000'000'000));
    return;
  }
  const double p = shape.p.approximate(), q = shape.q.approximate(), mu = shape.mu().approximate();
  const double alpha = 1 / (1 + p), l = std::log(L);
  double r = alpha, d = 0;
  for (int i = 0; i < (q < 0 ? 40 : 1); ++i) {
    d = std::pow(shape.k.approximate() / mu / std::pow(r, q), alpha);
    r = alpha + std::min(0.0, -q * alpha * std::log(l) + std::log(d) + std::log(mu) / p) / l;
  }
  if (q > 0) {
    const double z = q * q * alpha * std::log(l) / l;
    d = std::min(d, 0.999 * std::exp(-z));
    curve.h = a_little_below(-q * (std::log(d) + z) / (1 + q / l), 6);
  }
  curve.d = a_little_below(d, 10);
}

struct Tail {
  Node node;
  Ball log_at_start;
};

class TailSearch {
 public:
  TailSearch(const InputSet& inputs, const Point& from)
      : facts_(bare_facts(inputs, used_)),
        regions_(regions_among(all_of(inputs))),
        estimates_(estimates_among(all_of(inputs))),
        from_(from),
        L_(from.log_x()) {}

  const std::vector<const Assumption*>& regions() const { return regions_; }

  // With the estimate that makes the curve start lowest.
  std::optional<Tail> best(const Assumption& main) const try {
    DensityCurve curve{region_of(main), {}, 0, 0, 0, 0};
    choose_omega(curve, from_.approximate_log());
    const Ball omega = curve.low_omega(L_) * (1 + curve.z(L_));

    // Below the start of the main region, the widest one there must keep the zeros from being near.
    std::vector<const Assumption*> regions{&main};
    const double start = grid_floor(log_of(facts_.H) * (1 - 1e-12)),
                 end = std::max(3.0, RegionModel(main).low);
    std::string grid = grid_text(start);
    if (start < end) {
      grid += " 1 " + grid_text(end);
      const auto width = [&](const Assumption* region) {
        const RegionModel model(*region);
        return model.serves(start, end) ? model.width(end) : 0;
      };
      const Assumption* widest = std::ranges::max(regions_, {}, width);
      if (width(widest) < (omega / L_).approximate()) return std::nullopt;
      if (widest != &main) regions.push_back(widest);
    }
    curve.grid = grid_points(grid);

    std::optional<Tail> best;
    for (const Assumption* estimate :
         curve.shape().p == 0 ? std::vector<const Assumption*>{nullptr} : estimates_) {
      std::optional<Tail> tail = with_estimate(curve, grid, regions, estimate, omega);
      if (tail && (!best || certainly_lt(tail->log_at_start, best->log_at_start))) best = std::move(tail);
    }
    return best;
  } catch (const Refusal&) {
    return std::nullopt;
  }

 private:
  std::optional<Tail> with_estimate(DensityCurve curve, const std::string& grid,
                                    const std::vector<const Assumption*>& regions, const Assumption* estimate,
                                    const Ball& omega) const try {
    ZeroFacts facts = facts_;
    std::vector<const Assumption*> used = used_;
    for (const Assumption* region : regions) facts.regions.push_back(region_of(*used.emplace_back(region)));
    Rational b = 2;
    if (estimate != nullptr) {
      const Estimate& last = facts.estimates.emplace_back(estimates_of(*used.emplace_back(estimate))).back();
      if (last.high != 1 || !certainly_le(Ball(last.low), 1 - omega / L_)) return std::nullopt;
      const CountGrowth growth = growth_of(last.count, omega / L_, curve.low_omega(L_));
      curve.a = a_little_above(growth.a, 4);
      b = std::max(b, growth.b);
    }
    const RegionShape shape = curve.shape();
    curve.B = b * shape.alpha();
    if (shape.lambda() > 0) curve.B = curve.B + a_little_above(Ball(b * shape.lambda()) / log(L_), 3);
    const Decimal A =
        Decimal::round_up(density_curve_constant(facts, curve, from_) * (1 + pow(Ball(10), -5)), 5);
    if (std::labs(A.magnitude()) > 100) return std::nullopt;

    Params params{{"region", regions.front()->id()},
                  {"grid", grid},
                  {"d", curve.d.text()},
                  {"A", A.text()},
                  {"B", curve.B.text()},
                  {"a", curve.a.text()}};
    if (curve.h != 0) params["h"] = curve.h.text();
    const Range range{from_, Point::infinity()};
    return Tail{{"density-curve", range, params, {}, used, Inequality{curve.statement(A.rational()), range}},
                log(A.ball()) + Ball(curve.B) * log(L_) + Ball(curve.a) * omega * omega / L_ - omega};
  } catch (const Refusal&) {
    return std::nullopt;
  }

  std::vector<const Assumption*> used_;
  ZeroFacts facts_;
  std::vector<const Assumption*> regions_, estimates_;
  Point from_;
  Ball L_;
};

}  // namespace

std::vector<const Node*> propose_general_tails(NodePool& pool, const InputSet& inputs,
                                               const Point& from) try {
  const TailSearch search(inputs, from);
  // By (p, q), so the shape that is widest in the end comes first.
  std::map<std::pair<Rational, Rational>, Tail> by_shape;
  for (const Assumption* region : search.regions()) {
    const std::optional<RegionShape> shape = shape_of(region_of(*region).width);
    const std::optional<Tail> tail = shape ? search.best(*region) : std::nullopt;
    if (!tail) continue;
    Tail& known = by_shape.try_emplace({shape->p, shape->q}, *tail).first->second;
    if (certainly_lt(tail->log_at_start, known.log_at_start)) known = *tail;
  }
  std::vector<const Node*> found;
  found.reserve(by_shape.size());
  for (auto& [shape, tail] : by_shape) found.push_back(pool.add(std::move(tail.node)));
  return found;
} catch (const Refusal&) {
  return {};
}

}  // namespace pntcert
