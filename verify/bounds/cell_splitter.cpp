#include "verify/bounds/cell_splitter.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "core/base/limits.hpp"
#include "verify/paper/propose.hpp"

namespace pntcert {
namespace {

constexpr double finest_split = 1e-11;  // relative to log x

std::span<const Point> strictly_within(std::span<const Point> points, const Range& cell) {
  const auto first = std::ranges::partition_point(points, [&](const Point& p) { return !(cell.from < p); });
  return {first, std::partition_point(first, points.end(), [&](const Point& p) { return p < cell.to; })};
}

double power_of_two_below(double value) { return std::exp2(std::floor(std::log2(value))); }

// A decimal with few digits in the middle third.
Point round_middle(double from, double to) {
  const double middle = (from + to) / 2;
  for (int digits = 1;; ++digits) {
    const Decimal guess = Decimal::near(middle, digits);
    if (digits == 17 || std::fabs(guess.ball().approximate() - middle) <= (to - from) / 6)
      return Point::at_log(guess);
  }
}

}  // namespace

CellSplitter::CellSplitter(KnownBounds& known_bounds, NodePool& pool, std::optional<PrimeFunction> f,
                           const Range& range, const std::vector<Point>& stops)
    : known_bounds_(known_bounds),
      pool_(pool),
      function_(f),
      start_(range.from),
      stops_(strictly_within(stops, range)),
      farthest_(
          std::min(std::max(0x1p40, 4 * (stops_.empty() ? range.from : stops_.back()).approximate_log()),
                   limits::log_magnitude / 4.0)),
      from_(range.from),
      ends_{range.to} {
  // The crude anchor fades like 1/x and no bound falls faster than 1/sqrt(x), so a third of log x is early
  // enough for it.
  const double early = std::max(8.0, power_of_two_below(start_.approximate_log() / 3));
  if (f == PrimeFunction::pi && early + 1 < start_.approximate_log()) {
    ends_.push_back(start_);
    from_ = Point::at_log(Decimal(std::lround(early)));
  }
}

std::optional<Point> CellSplitter::landmark(const Range& cell) const {
  if (std::optional<Point> end = function_ ? known_bounds_.landmark(*function_, cell) : std::nullopt)
    return end;
  const double from = cell.from.approximate_log();
  const double octave = 2 * power_of_two_below(from);
  if (cell.to.approximate_log() > std::max(octave, 2 * from) && from < farthest_) {
    return Point::at_log(Decimal(std::lround(octave)));
  }
  for (const std::span<const Point> points : {stops_, std::span(known_bounds_.row_starts())}) {
    if (const auto inner = strictly_within(points, cell); !inner.empty()) return inner[inner.size() / 2];
  }
  return std::nullopt;
}

// Slack in the running sum fades like 1/x, and a flat bound is at most about exp(sqrt(log x)) too high.
bool CellSplitter::is_coarse_lead_in() const {
  if (!is_lead_in()) return false;
  const double distance = start_.approximate_log() - ends_.back().approximate_log();
  const bool is_near = distance < 100 + std::sqrt(start_.approximate_log());
  if (known_bounds_.landmark(PrimeFunction::pi, cell(), KnownBounds::wide_input) ||
      width() > from_.approximate_log())
    return true;
  if (!is_near || width() <= std::max(distance, 1.0)) return false;
  // What is left of the sum is about 1/log x of the bound, so a cell that ends near the truth will do.
  const Node* here = known_bounds_.segment(PrimeFunction::theta, cell());
  const Node* at_start = known_bounds_.segment(PrimeFunction::theta, {start_, start_});
  if (here == nullptr || at_start == nullptr) return true;
  const Ball excess = here->segment().at(ends_.back().log_x()) / at_start->segment().bound.ball() - 1;
  return !certainly_lt(excess * exp(Ball::from_double(-distance)) * 30'000, start_.log_x());
}

const Node* CellSplitter::anchor_at_left() {
  if (left_anchor_ == nullptr) left_anchor_ = propose_crude_anchor(pool_, from_);
  return left_anchor_;
}

const Node* CellSplitter::anchor_at_right() {
  if (!right_anchor_) {
    const bool carries = function_ == PrimeFunction::pi && !is_last();
    const Node* theta = carries ? known_bounds_.segment(PrimeFunction::theta, cell()) : nullptr;
    right_anchor_ = theta != nullptr ? propose_next_anchor(pool_, anchor_at_left(), theta) : nullptr;
  }
  return *right_anchor_;
}

const Node* CellSplitter::segment() {
  if (!function_) return nullptr;
  if (!segment_) {
    const Node* best = known_bounds_.segment(*function_, cell());
    const Node* theta =
        function_ == PrimeFunction::pi ? known_bounds_.segment(PrimeFunction::theta, cell()) : nullptr;
    segment_ =
        theta != nullptr ? better_segment(best, propose_pi_segment(pool_, anchor_at_left(), theta)) : best;
  }
  return *segment_;
}

std::optional<Decimal> CellSplitter::value_at_start(Range cell, const Node* anchor) {
  if (!function_) return std::nullopt;
  while (const std::optional<Point> cut = landmark(cell)) cell.to = *cut;
  std::optional<Decimal> best;
  if (const Node* direct = known_bounds_.segment(*function_, cell)) best = direct->segment().bound;
  if (function_ != PrimeFunction::pi || anchor == nullptr) return best;
  if (const Node* theta = known_bounds_.segment(PrimeFunction::theta, cell)) {
    const Decimal sum =
        Decimal::round_up(theta->segment().bound.ball() + anchor->anchor().discrepancy.ball(), 10);
    if (!best || sum < *best) best = sum;
  }
  return best;
}

std::optional<Decimal> CellSplitter::value_at_left() { return value_at_start(cell(), left_anchor_); }

std::optional<Decimal> CellSplitter::value_at_right() {
  if (is_last()) return std::nullopt;
  return value_at_start({ends_.back(), ends_[ends_.size() - 2]}, anchor_at_right());
}

bool CellSplitter::split() {
  std::optional<Point> cut = landmark(cell());
  const double from = from_.approximate_log();
  if (!cut && (ends_.back().is_infinite() || width() < finest_split * from)) return false;
  return split_at(cut ? *cut : round_middle(from, ends_.back().approximate_log()));
}

bool CellSplitter::split_at(const Point& cut) {
  if (!(from_ < cut && cut < ends_.back())) return false;
  ends_.push_back(cut);
  right_anchor_.reset();
  segment_.reset();
  return true;
}

void CellSplitter::advance() {
  left_anchor_ = anchor_at_right();
  from_ = ends_.back();
  ends_.pop_back();
  right_anchor_.reset();
  segment_.reset();
}

}  // namespace pntcert
