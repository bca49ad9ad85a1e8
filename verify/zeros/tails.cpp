// The search for the rule `density-curve`: for each shape of region, the parameters that just pass its
// checks.
#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "core/zeros/density_curve.hpp"
#include "verify/zeros/landscape.hpp"
#include "verify/zeros/shared/steps.hpp"
#include "verify/zeros/sources.hpp"

namespace pntcert {
namespace {

// d multiplies a large exponent, so it has most digits. The others have as many as change the bound by 0.1%.
constexpr int d_digits = 10, h_digits = 6, A_digits = 5, a_digits = 4, B_digits = 3;
// The slack lets the other checkers, Coq among them, agree.
constexpr double slack_below = 1e-8;
// Under a half-plane d is its width, to twelve places, and below the 0.49 of check 2.
constexpr long width_ticks = 1'000'000'000'000, widest_thousandths = 489;
// For q < 0, d and r depend on each other. Each round gains more than a binary digit.
constexpr int rounds = 40;
// For q > 0, h is positive only if d stays below exp(-z).
constexpr double inside_limit = 0.999;
// A curve whose A is past 10 to this power, either way, is of no use.
constexpr long most_magnitude = 100;

Rational a_little_below(double value, int digits) {
  return Decimal::round_down(Ball::from_double(value * (1 - slack_below)), digits).rational();
}

Rational a_little_above(const Ball& value, int digits) {
  return value.is_zero() ? 0 : Decimal::round_up(with_slack(value, density_slack), digits).rational();
}

// The largest d and h that pass check 4.
void choose_omega(DensityCurve& curve, double L) {
  const RegionShape shape = curve.shape();
  if (shape.p == 0) {
    curve.d =
        std::min(Rational(widest_thousandths, 1000), Rational((shape.k * width_ticks).floor() / width_ticks));
    return;
  }
  const double p = shape.p.approximate(), q = shape.q.approximate(), mu = shape.mu().approximate();
  const double alpha = 1 / (1 + p), l = std::log(L);
  double r = alpha, d = 0;
  for (int i = 0; i < (q < 0 ? rounds : 1); ++i) {
    d = std::pow(shape.k.approximate() / mu / std::pow(r, q), alpha);
    r = alpha + std::min(0.0, -q * alpha * std::log(l) + std::log(d) + std::log(mu) / p) / l;
  }
  if (q > 0) {
    const double z = q * q * alpha * std::log(l) / l;
    d = std::min(d, inside_limit * std::exp(-z));
    curve.h = a_little_below(-q * (std::log(d) + z) / (1 + q / l), h_digits);
  }
  curve.d = a_little_below(d, d_digits);
}

struct Tail {
  Node node;
  Ball log_at_start;
};

class TailSearch {
 public:
  TailSearch(const DensitySources& sources, const Point& from)
      : bare_(*sources.inputs), sources_(sources), from_(from), L_(from.log_x()) {}

  // With the estimate that makes the curve start lowest. Refuses a main region that the rule does not take.
  std::optional<Tail> best(const Assumption& main) const {
    DensityStep step = bare_;
    step.assume_region(main);
    const Rational& H = step.facts().H;
    DensityCurve curve{.main = step.facts().regions.front(), .grid = {}, .d = 0, .h = 0, .B = 0, .a = 0};
    choose_omega(curve, from_.approximate_log());
    const Ball omega = curve.low_omega(L_) * (1 + curve.z(L_));

    // Below the start of the main region, the widest one there must keep the zeros from being near.
    const double start = step.grid_start(), end = std::max(3.0, RegionModel(main, H).low);
    std::string grid = grid_text(start);
    if (start < end) {
      grid += " 1 " + grid_text(end);
      const auto width = [&](const Assumption* region) {
        const RegionModel model(*region, H);
        return model.serves(start, end) ? model.width(end) : 0;
      };
      const Assumption* widest = std::ranges::max(sources_.regions, {}, width);
      if (width(widest) < (omega / L_).approximate()) return std::nullopt;
      if (widest != &main) step.assume_region(*widest);
    }
    curve.grid = grid_points(grid);
    const Params params = step.with_start({{"region", main.id()}, {"grid", grid}});

    std::optional<Tail> best;
    for (const Assumption* estimate :
         curve.shape().p == 0 ? std::vector<const Assumption*>{nullptr} : sources_.estimates) {
      std::optional<Tail> tail =
          if_possible([&] { return with_estimate(curve, params, step, estimate, omega); });
      if (tail && (!best || certainly_lt(tail->log_at_start, best->log_at_start))) best = std::move(tail);
    }
    return best;
  }

 private:
  std::optional<Tail> with_estimate(DensityCurve curve, Params params, DensityStep step,
                                    const Assumption* estimate, const Ball& omega) const {
    Rational b = 2;
    if (estimate != nullptr) {
      step.assume_estimate(*estimate);
      const DensityEstimate& last = step.facts().estimates.back().back();
      if (last.high != 1 || !certainly_le(Ball(last.low), 1 - omega / L_)) return std::nullopt;
      const CountGrowth growth = growth_of(last.count, omega / L_, curve.low_omega(L_));
      curve.a = a_little_above(growth.a, a_digits);
      b = std::max(b, growth.b);
    }
    const RegionShape shape = curve.shape();
    curve.B = b * shape.alpha();
    if (shape.lambda() > 0) curve.B = curve.B + a_little_above(Ball(b * shape.lambda()) / log(L_), B_digits);
    const Decimal A =
        Decimal::round_up(with_slack(density_curve_constant(step.facts(), curve, from_), A_digits), A_digits);
    if (std::labs(A.magnitude()) > most_magnitude) return std::nullopt;

    params.insert({{"d", curve.d.text()}, {"A", A.text()}, {"B", curve.B.text()}, {"a", curve.a.text()}});
    if (curve.h != 0) params["h"] = curve.h.text();
    const Range range{from_, Point::infinity()};
    return Tail{
        {"density-curve", range, params, {}, step.used(), Inequality{curve.statement(A.rational()), range}},
        log(A.ball()) + Ball(curve.B) * log(L_) + Ball(curve.a) * omega * omega / L_ - omega};
  }

  DensityStep bare_;
  const DensitySources& sources_;
  Point from_;
  Ball L_;
};

}  // namespace

std::vector<const Node*> propose_general_tails(NodePool& pool, const DensitySources& sources,
                                               const Point& from) {
  const TailSearch search(sources, from);
  // By (p, q), so the shape that is widest in the end comes first.
  std::map<std::pair<Rational, Rational>, Tail> by_shape;
  for (const Assumption* region : sources.regions) {
    const std::optional<RegionShape> shape = shape_of(region_of(*region).width);
    const std::optional<Tail> tail = shape ? if_possible([&] { return search.best(*region); }) : std::nullopt;
    if (!tail) continue;
    Tail& known = by_shape.try_emplace({shape->p, shape->q}, *tail).first->second;
    if (certainly_lt(tail->log_at_start, known.log_at_start)) known = *tail;
  }
  std::vector<const Node*> found;
  found.reserve(by_shape.size());
  for (auto& [shape, tail] : by_shape) found.push_back(pool.add(std::move(tail.node)));
  return found;
}

}  // namespace pntcert
