#include "verify/bounds/known_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "core/base/errors.hpp"
#include "core/compare/implication.hpp"
#include "verify/paper/propose.hpp"
#include "verify/proof/error_estimate.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert {
namespace {

void put_in_order(std::vector<Point>& points) {
  std::ranges::stable_sort(points, [](const Point& a, const Point& b) { return a < b; });
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

std::optional<ClassicalCurve> curve_of(const Node* node) {
  return node != nullptr ? ClassicalCurve::match(node->inequality().statement) : std::nullopt;
}

// The most by which a bound rises above a segment at some samples of its cell, as a logarithm. It is
// negative if the bound sags.
double bulge(const ErrorEstimate& bound, const Segment& segment) {
  const double from = segment.range.from.approximate_log();
  const double to = segment.range.to.approximate_log();
  const ErrorEstimate line{Fact(segment)};
  double most = -std::numeric_limits<double>::max();
  for (int i = 1; i < 8; ++i) {
    const double log_x = std::isinf(to) ? from * std::pow(1.5, i) : from + (to - from) * i / 8;
    most = std::max(most, bound.at(log_x).widest() - line.at(log_x).widest());
  }
  return most;
}

}  // namespace

const Node* better_segment(const Node* a, const Node* b) {
  if (a == nullptr || b == nullptr) return a != nullptr ? a : b;
  const Segment& first = a->segment();
  const Segment& second = b->segment();
  if (first.bound != second.bound) return first.bound < second.bound ? a : b;
  return first.slope >= second.slope ? a : b;
}

const Node* propose_relax(NodePool& pool, const Node* premise, const Segment& segment) {
  try {
    require_implied(segment, envelope_of(premise->fact), search_budget);
  } catch (const std::runtime_error&) {
    return nullptr;
  }
  const Params params = with_segment(segment, {{"function", name_of(segment.function)}});
  return pool.add({"relax", segment.range, params, {premise}, {}, segment});
}

KnownBounds::KnownBounds(Inputs inputs) : inputs_(std::move(inputs)) {
  for (const Assumption& assumption : inputs_->assumptions) {
    for (const TableRow& row : assumption.table()) row_starts_.push_back(row.from);
    if (assumption.kind() != "bound") continue;
    const Range& range = assumption.inequality().range;
    assumed_.push_back(pool_.add({"assume", range, {}, {}, {&assumption}, assumption.inequality()}));
    if (range.from < range.to) bound_ends_.insert(bound_ends_.end(), {range.from, range.to});
  }
  put_in_order(bound_ends_);
  put_in_order(row_starts_);
}

// Two threads may both compute an answer. They get the same, and the first to finish is kept.
template <class Compute>
const Node* KnownBounds::once(const std::string& key, const Compute& compute) {
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
  }
  const Node* node = compute();
  const std::lock_guard lock(mutex_);
  return known_.emplace(key, node).first->second;
}

std::vector<const Node*> KnownBounds::assumed(PrimeFunction f, const Range& cell) const {
  std::vector<const Node*> found;
  for (const Node* node : assumed_) {
    if (node->assumes.front()->function() == f && node->range.contains(cell)) found.push_back(node);
  }
  return found;
}

const Node* KnownBounds::segment(PrimeFunction f, const Range& cell) {
  return once(name_of(f) + cell.text(), [&] {
    const Node* best = nullptr;
    if (f == PrimeFunction::psi) {
      best = propose_smoothing(pool_, inputs(), cell);
      if (!cell.to.is_infinite()) best = better_segment(best, propose_density(pool_, inputs(), cell));
    } else if (f == PrimeFunction::theta) {
      const Node* psi = segment(PrimeFunction::psi, cell);
      if (psi != nullptr) best = propose_theta_segment(pool_, inputs(), psi, ceiling());
    }
    for (const Assumption& assumption : inputs().assumptions) {
      if (assumption.kind() != "table" || assumption.function() != f) continue;
      best = better_segment(best, table_segment(assumption, cell));
    }
    return f == PrimeFunction::pi ? best : with_assumed(best, f, cell);
  });
}

const Node* KnownBounds::one_sided(PrimeFunction f, const Range& cell) {
  // psi - theta is about sqrt(x), which is lost in the ten digits of a bound from here on.
  if (f != PrimeFunction::theta || cell.from.approximate_log() >= 128) return nullptr;
  return once("below psi" + cell.text(), [&] {
    const Node* psi = segment(PrimeFunction::psi, cell);
    return psi != nullptr ? propose_theta_below(pool_, psi) : nullptr;
  });
}

const Node* KnownBounds::with_assumed(const Node* segment, PrimeFunction f, const Range& cell) {
  for (const Node* bound : assumed(f, cell))
    segment = better_segment(segment, fitted_segment(bound, f, cell, segment));
  return segment;
}

const Node* KnownBounds::table_segment(const Assumption& table, const Range& cell) {
  const std::vector<TableRow>& rows = table.table();
  const auto end =
      std::ranges::partition_point(rows, [&](const TableRow& row) { return row.from <= cell.from; });
  if (end == rows.begin()) return nullptr;
  // A table need not decrease, but a row far back is hardly the best, and looking at all would be quadratic.
  const auto first = end - std::min<std::ptrdiff_t>(64, end - rows.begin());
  const auto row = std::ranges::min_element(first, end, {}, &TableRow::eps);
  const Params params{{"row", std::to_string(row - rows.begin() + 1)}};
  return pool_.add({"table-row", cell, params, {}, {&table}, Segment{table.function(), cell, row->eps, {}}});
}

// A Segment just above an assumed bound, unless that starts no lower than `rival`.
const Node* KnownBounds::fitted_segment(const Node* bound, PrimeFunction f, const Range& cell,
                                        const Node* rival) {
  try {
    const ErrorEstimate estimate(bound->fact);
    const Ball left = estimate.widest_at(cell.from);
    const Ball right = cell.to.is_infinite() ? left : estimate.widest_at(cell.to);
    if (rival != nullptr && !certainly_lt(left, rival->segment().bound.ball())) return nullptr;
    double rise = bulge(estimate, Segment::above(f, cell, left, right));
    if (cell.to.is_infinite()) rise = std::max(rise, 0.0);
    // A power of x is a Segment as it stands. Any other bound needs room, or the comparison is slow.
    const double room = std::fabs(rise) < 1e-9 ? 0 : 1e-6 + std::fabs(rise) / 20;
    for (const double extra : {room, 10 * room + 1e-5, 30 * room + 0.01}) {
      const Ball factor = exp(Ball::from_double(extra == 0 ? 0 : std::max(rise, 0.0) + extra));
      const Segment lifted = Segment::above(f, cell, factor * left, factor * right);
      if (const Node* node = propose_relax(pool_, bound, lifted)) return node;
    }
  } catch (const Refusal&) {
    // The bound lacks a side, or is not finite.
  }
  return nullptr;
}

const std::vector<const Node*>& KnownBounds::ceiling() {
  std::call_once(ceiling_built_, [&] {
    Point from = Point::at(11);
    for (const Node* bound : assumed(PrimeFunction::psi, {from, from})) {
      if (bound->range.to.is_infinite() || !ceiling_.empty()) continue;
      if (const Node* first = segment(PrimeFunction::psi, {from, bound->range.to})) ceiling_.push_back(first);
    }
    if (!ceiling_.empty()) from = ceiling_.front()->range.to;
    if (const Node* rest = segment(PrimeFunction::psi, {from, Point::infinity()})) ceiling_.push_back(rest);
  });
  return ceiling_;
}

std::vector<const Node*> KnownBounds::derived_curves(PrimeFunction f, const Point& from, bool from_zeros) {
  std::vector<const Node*> curves;
  for (const Node* bound : assumed_) {
    const std::optional<ClassicalCurve> curve = curve_of(bound);
    if (curve && curve->function < f && bound->range.contains({from, Point::infinity()})) {
      curves.push_back(converted_curve(bound, f, from));
    }
  }
  if (from_zeros) curves.push_back(converted_curve(nullptr, f, from));
  std::erase(curves, nullptr);
  return curves;
}

// The curve for f that follows from an assumed one or, if `source` is null, from zero density.
const Node* KnownBounds::converted_curve(const Node* source, PrimeFunction f, const Point& from) {
  const std::optional<ClassicalCurve> assumed_curve = curve_of(source);
  if (assumed_curve && assumed_curve->function == f) return source;
  const std::string origin = source != nullptr ? "assumed " + source->assumes.front()->id() : "zeros";
  return once("curve " + name_of(f) + " " + from.text() + " " + origin, [&]() -> const Node* {
    if (f == PrimeFunction::psi) return propose_density_tail(pool_, inputs(), from);
    if (f == PrimeFunction::theta) {
      const Node* psi = converted_curve(source, PrimeFunction::psi, from);
      return psi != nullptr ? propose_theta_curve(pool_, inputs(), psi, from) : nullptr;
    }
    // The crude anchor fades like 1/x, so it sits far enough back to have sunk well below the curve.
    const double log_x = from.approximate_log();
    const Rational* R =
        inputs().find("zero-free") != nullptr ? &inputs().find("zero-free")->value("R") : nullptr;
    if (!assumed_curve && R == nullptr) return nullptr;
    const double depth = assumed_curve ? -log((*assumed_curve)(from.log_x())).approximate()
                                       : 2 * std::sqrt(log_x / R->approximate());
    const double back = log_x - std::max(depth, 0.0) - 2 * std::log(log_x) - 25;
    if (!(back > 30)) return nullptr;
    Point x0 = Point::at_log(Decimal(std::lround(back)));
    if (source != nullptr && x0 < source->range.from) x0 = source->range.from;
    const Node* theta = converted_curve(source, PrimeFunction::theta, x0);
    const Node* anchor = propose_crude_anchor(pool_, x0);
    return theta != nullptr && anchor != nullptr ? propose_pi_curve(pool_, anchor, theta, from) : nullptr;
  });
}

}  // namespace pntcert
