#include "verify/bounds/known_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "certs/rules/progressions/rules.hpp"
#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/compare/terms.hpp"
#include "core/sums/prime_powers.hpp"
#include "verify/bounds/cuts.hpp"
#include "verify/bounds/sharp_bounds.hpp"
#include "verify/paper/steps.hpp"
#include "verify/proof/error_estimate.hpp"
#include "verify/proof/prime_powers.hpp"
#include "verify/proof/progressions.hpp"
#include "verify/zeros/propose.hpp"

namespace pntcert {
namespace {

void put_in_order(std::vector<Point>& points) {
  std::ranges::stable_sort(points, [](const Point& a, const Point& b) { return a < b; });
  points.erase(std::unique(points.begin(), points.end()), points.end());
}

bool estimates_density(const InputSet& inputs) {
  return std::ranges::any_of(inputs.assumptions, [](const Assumption& assumption) {
    return assumption.kind().find("density") != std::string::npos;
  });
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

bool shows_prime_powers(const Segment& bound) {
  // Past the ten digits of a step bound.
  constexpr double log_hidden = 23;
  const auto shows_at = [&](const Point& x) {
    return !x.is_infinite() && (log(bound.at(x.log_x())) + x.log_x() / 2).approximate() < log_hidden;
  };
  return shows_at(bound.range.from) || (bound.slope.sign() > 0 && shows_at(bound.range.to));
}

const Node* better_segment(const Node* a, const Node* b) {
  if (a == nullptr || b == nullptr) return a != nullptr ? a : b;
  const Segment& first = a->segment();
  const Segment& second = b->segment();
  // A rising bound that starts lower must not displace one that stays lower.
  if (first.slope.sign() < 0 || second.slope.sign() < 0) {
    const Ball excess = first.largest(first.range) - second.largest(second.range);
    if (certainly_gt(abs(excess), 0)) return certainly_lt(excess, 0) ? a : b;
  }
  if (first.bound != second.bound) return first.bound < second.bound ? a : b;
  return first.slope >= second.slope ? a : b;
}

const Node* propose_relax(NodePool& pool, const Node* premise, const Segment& segment) {
  if (!check_implied(segment, envelope_of(premise->fact), search_budget)) return nullptr;
  const Params params = with_segment(segment, {{"function", name_of(segment.function)}});
  return pool.add({"relax", segment.range, params, {premise}, {}, segment});
}

Point end_of_small_range() {
  static const Point end = Point::at_log(Decimal(8));
  return end;
}

KnownBounds::KnownBounds(Inputs inputs, bool own_argument, bool may_sieve)
    : inputs_(std::move(inputs)),
      own_argument_(own_argument && estimates_density(*inputs_)),
      may_sieve_(may_sieve),
      sharp_(std::make_unique<SharpBounds>(*this)) {
  if (own_argument_) published_ = std::make_unique<KnownBounds>(inputs_, false, may_sieve);
  for (const Assumption& assumption : inputs_->assumptions) {
    for (const TableRow& row : assumption.table()) row_starts_.push_back(row.from);
    if (is_for_classes(assumption)) {
      const Range& range = assumption.range();
      for (const Point& end : {range.from, range.to}) {
        if (!end.is_infinite())
          landmarks_.push_back({end, assumption.function(), width_of(range), &assumption});
      }
    }
    if (assumption.kind() != "bound") continue;
    const Range& range = assumption.inequality().range;
    if (!published_)
      assumed_.push_back(pool_.add({"assume", range, {}, {}, {&assumption}, assumption.inequality()}));
    if (range.from < range.to) note_landmarks(assumption.function(), range);
  }
  std::ranges::stable_sort(landmarks_, [](const Landmark& a, const Landmark& b) { return a.x < b.x; });
  put_in_order(row_starts_);
}

KnownBounds::~KnownBounds() = default;

// A bound on psi also bears on psi - theta, at the powers of its ends.
void KnownBounds::note_landmarks(PrimeFunction f, const Range& range) {
  const double width = range.to.approximate_log() - range.from.approximate_log();
  for (const Point& end : {range.from, range.to}) {
    if (end.is_infinite()) continue;
    landmarks_.push_back({end, f, width});
    for (const int order : {2, 3, 5, 7}) {
      const bool counts = f == PrimeFunction::psi && (order == 2 || width >= wide_input);
      if (counts && order * end.approximate_log() < limits::log_magnitude / 2.0) {
        landmarks_.push_back({power_of(end, order), PrimeFunction::psi_minus_theta, width * 2 / order});
      }
    }
  }
}

std::optional<Point> KnownBounds::landmark(PrimeFunction f, const Range& cell, double least_width) const {
  const Residue& residue = f->spelling().residue;
  const auto bears = [&](const Landmark& at) {
    const PrimeFunction& g = at.function;
    if (at.family != nullptr) return covers_class(*at.family, residue);
    if (!residue.is_everything()) return g->spelling().residue == residue;
    return g == f || (g.is_classical() ? f != PrimeFunction::psi_minus_theta : g == f->derived_from());
  };
  // Of those within a factor 2 of the widest, the middle one, so that the rows of a table are bisected.
  std::vector<const Landmark*> inside;
  double widest = least_width;
  auto mark =
      std::ranges::partition_point(landmarks_, [&](const Landmark& at) { return !(cell.from < at.x); });
  for (; mark != landmarks_.end() && mark->x < cell.to; ++mark) {
    if (!bears(*mark) || mark->width < least_width) continue;
    inside.push_back(&*mark);
    widest = std::max(widest, mark->width);
  }
  std::erase_if(inside, [&](const Landmark* at) { return at->width < widest / 2; });
  return inside.empty() ? std::nullopt : std::optional(inside[inside.size() / 2]->x);
}

Point KnownBounds::inner_end(const Range& cell, End end) const {
  const Point& x = end == End::left ? cell.from : cell.to;
  const auto mark = std::ranges::partition_point(landmarks_, [&](const Landmark& at) { return at.x < x; });
  const auto past = std::find_if(mark, landmarks_.end(), [&](const Landmark& at) { return at.x != x; });
  const bool changes = std::any_of(mark, past, [](const Landmark& at) { return at.family == nullptr; }) ||
                       (end == End::right && is_among(row_starts_, x));
  return changes ? just_inside(cell, end) : x;
}

KnownBounds::Nodes KnownBounds::envelopes(PrimeFunction f, const Range& cell) {
  if (f->is_inverse()) return {};
  Nodes found;
  if (cell.to.is_infinite()) {
    found = sharp_->tails(f, cell.from, true);
    found.push_back(sharp_->level_tail(f, cell.from));
  } else {
    found = {sharp_->best(f, cell)};
  }
  std::erase(found, nullptr);
  return found;
}

KnownBounds::Nodes KnownBounds::assumed(PrimeFunction f, const Range& cell) {
  if (published_) return published_->assumed(f, cell);
  Nodes found;
  if (!f->spelling().residue.is_everything()) {
    found = direct_("assumed " + name_of(f), [&] { return propose_progression_bounds(pool_, inputs(), f); });
    std::erase_if(found, [&](const Node* node) { return !node->range.contains(cell); });
  }
  for (const Node* node : assumed_) {
    if (node->assumes.front()->function() == f && node->range.contains(cell)) found.push_back(node);
  }
  return found;
}

const KnownBounds::Nodes& KnownBounds::direct(PrimeFunction f, const Range& cell) {
  return direct_(name_of(f) + cell.text(), [&] {
    Nodes found;
    if (published_) {
      found = published_->direct(f, cell);
      if (f == PrimeFunction::psi && !cell.to.is_infinite())
        found.push_back(propose_density(pool_, inputs(), cell));
    } else {
      if (f == PrimeFunction::psi) found = propose_from_zeros(pool_, inputs(), cell);
      if (f == power_sum({.over_prime_powers = true, .r = -1}))
        found = {propose_lambda_sum(pool_, inputs(), cell)};
      for (const Assumption& assumption : inputs().assumptions) {
        if (assumption.kind() == "table" && assumption.function() == f)
          found.push_back(table_segment(assumption, cell));
      }
    }
    std::erase(found, nullptr);
    return found;
  });
}

const Node* KnownBounds::segment(PrimeFunction f, const Range& cell, Grade grade) {
  if (!f.is_classical()) return nullptr;
  if (published_ && grade == Grade::plain) return published_->segment(f, cell, grade);
  // The grades differ in the own argument, and for theta in the ceiling.
  const bool takes_ceiling = f == PrimeFunction::theta && grade == Grade::best;
  return segments_(name_of(f) + cell.text() + (takes_ceiling ? " best" : ""), [&] {
    const Node* best = nullptr;
    if (const Node* psi = f == PrimeFunction::theta ? segment(PrimeFunction::psi, cell, grade) : nullptr) {
      const bool gains = takes_ceiling && shows_prime_powers(psi->segment());
      if (takes_ceiling && !gains && psi == segment(PrimeFunction::psi, cell, Grade::plain))
        return segment(f, cell, Grade::plain);
      best = if_possible([&] { return theta_segment_step(pool_, psi, gains ? ceiling() : Nodes{}); });
    }
    for (const Node* node : direct(f, cell)) {
      const bool is_segment = std::holds_alternative<Segment>(node->fact);
      best = better_segment(best, is_segment ? node : fitted_segment(node, f, cell, best));
    }
    if (f == PrimeFunction::psi && cell.to.is_infinite()) {
      for (const Node* curve : curves(f, cell.from, true))
        best = better_segment(best, fitted_segment(curve, f, cell, best));
    }
    return f == PrimeFunction::pi ? best : with_assumed(best, f, cell);
  });
}

const Node* KnownBounds::chebyshev_segment(PrimeFunction f, const Range& cell) {
  if (published_) return published_->chebyshev_segment(f, cell);
  return segments_("chebyshev " + name_of(f) + cell.text(), [&] {
    const Node* bound = segments_("chebyshev " + name_of(f), [&] { return propose_chebyshev(pool_, f); });
    // E_f <= 1 is attained at f(x) = 0, and a checker in doubles needs room.
    const Segment flat{f, cell, Decimal::parse("1.000001"), {}};
    return pool_.add({"relax", cell, with_segment(flat, {{"function", name_of(f)}}), {bound}, {}, flat});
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
  constexpr std::ptrdiff_t rows_back = 64;
  const auto first = end - std::min(rows_back, end - rows.begin());
  const auto row = std::ranges::min_element(first, end, {}, &TableRow::eps);
  const Params params{{"row", std::to_string(row - rows.begin() + 1)}};
  return pool_.add({"table-row", cell, params, {}, {&table}, Segment{table.function(), cell, row->eps, {}}});
}

// A Segment just above an assumed bound, unless that rises as high as `rival`.
const Node* KnownBounds::fitted_segment(const Node* bound, PrimeFunction f, const Range& cell,
                                        const Node* rival) {
  return if_possible([&]() -> const Node* {
    const ErrorEstimate estimate(bound->fact);
    const Ball left = estimate.widest_at(cell.from);
    const Ball right = cell.to.is_infinite() ? left : estimate.widest_at(cell.to);
    if (rival != nullptr && !certainly_lt(max(left, right), rival->segment().largest(cell))) return nullptr;
    if (cell.from == cell.to && estimate.is_of_the_family()) {
      const Segment value = Segment::above(f, cell, left, right);
      return pool_.add({"relax", cell, with_segment(value, {{"function", name_of(f)}}), {bound}, {}, value});
    }
    double rise = bulge(estimate, Segment::above(f, cell, left, right));
    if (cell.to.is_infinite()) rise = std::max(rise, 0.0);
    // A power of x is a Segment as it stands, but for the slack that each has. Any other bound needs room, or
    // the comparison is slow, and more if the samples have missed its top.
    constexpr double straight = 1e-8;
    const double room = std::fabs(rise) < straight ? 0 : 1e-6 + std::fabs(rise) / 20;
    for (const double extra : {room, 10 * room + 1e-5, 30 * room + 0.01}) {
      const Ball factor = exp(Ball::from_double(extra == 0 ? 0 : std::max(rise, 0.0) + extra));
      const Segment lifted = Segment::above(f, cell, factor * left, factor * right);
      if (const Node* node = propose_relax(pool_, bound, lifted)) return node;
    }
    return nullptr;
  });
}

const KnownBounds::Nodes& KnownBounds::ceiling() {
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

KnownBounds::Nodes KnownBounds::derived_curves(PrimeFunction f, const Point& from, bool from_zeros) {
  Nodes curves = sharp_->tails(f, from, from_zeros);
  std::erase_if(curves, [](const Node* node) { return node->rule == "assume"; });
  return curves;
}

}  // namespace pntcert
