#include "verify/cover/zero_intervals.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/language/evaluate.hpp"
#include "verify/zeros/intervals.hpp"

namespace pntcert {
namespace {

// The two ends of a short interval cancel. With more bits than this, h is extrapolated.
constexpr long most_bits = 8192;
// Within those bits no interval of the rules, which is longer than sqrt(a), cancels for log a up to this.
constexpr double surely_measured = 4096;
// Far above the error of a measured or extrapolated log h, relative to it.
constexpr double margin_of_h = 1e-7;

}  // namespace

ZeroIntervals::ZeroIntervals(const Sources& sources, rules::PrimeInterval interval)
    : sources_(sources), interval_(std::move(interval)) {}

bool ZeroIntervals::may_serve() const {
  return interval_.count == 1 && sources_.known_bounds.has_own_argument();
}

std::optional<ZeroIntervals::Size> ZeroIntervals::measured(double log_x) const {
  for (long bits = 2 * default_precision; bits <= most_bits; bits *= 2) {
    const Precision precision(bits);
    const Ball x = exp(Ball::from_double(log_x)), start = evaluate(interval_.start, {x});
    const Ball log_h = log(evaluate(interval_.end, {x}) / start - 1);
    if (certainly_lt(log_h.upper() - log_h.lower(), pow(Ball(2), -default_precision / 2)))
      return Size{.log_start = log(start).approximate(), .log_h = log_h.approximate()};
  }
  return std::nullopt;
}

std::optional<ZeroIntervals::Size> ZeroIntervals::size_at(double log_x) const {
  if (const std::optional<Size> size = measured(log_x)) return size;
  const double log_start = log_of_argument(interval_.start, log_x);
  if (!(log_start > surely_measured)) return std::nullopt;
  const double near = log_x * surely_measured / log_start;
  const std::optional<Size> a = measured(near / 2), b = measured(near);
  if (!a || !b) return std::nullopt;
  const double slope = (b->log_h - a->log_h) / (b->log_start - a->log_start);
  return Size{.log_start = log_start, .log_h = b->log_h + slope * (log_start - b->log_start)};
}

std::optional<double> ZeroIntervals::exponent_from(double log_x) const {
  const std::optional<Size> a = size_at(log_x), b = size_at(2 * log_x);
  if (!a || !b) return std::nullopt;
  return (1 + margin_of_h) *
         std::max(-a->log_h / a->log_start, (a->log_h - b->log_h) / (b->log_start - a->log_start));
}

const Node* ZeroIntervals::premise_for(const Range& cell) const {
  if (!may_serve()) return nullptr;
  const InputSet& inputs = sources_.known_bounds.inputs();
  const std::optional<Size> first = size_at(cell.from.approximate_log());
  if (!first) return nullptr;
  IntervalProposal found;
  if (cell.to.is_infinite()) {
    if (const std::optional<double> lambda = exponent_from(cell.from.approximate_log()))
      found = propose_interval_tail(inputs, first->log_start, *lambda);
  } else if (const std::optional<Size> last = size_at(cell.to.approximate_log())) {
    found = propose_interval(inputs, first->log_start, last->log_start,
                             (1 + margin_of_h) * std::min(first->log_h, last->log_h));
    // A tail serves a long cell too, on which a fixed h gives away too much.
    const std::optional<double> lambda =
        found.step ? std::nullopt : exponent_from(cell.from.approximate_log());
    if (lambda) found = propose_interval_tail(inputs, first->log_start, *lambda);
  }
  if (!found.step || !outcome_of([&] {
        interval_.require_from_narrower(std::get<Inequality>(found.step->fact), cell, search_budget);
      }))
    return nullptr;
  return sources_.pool.add(std::move(*found.step));
}

double ZeroIntervals::log_miss_at(const Point& x) const {
  const std::optional<Size> size = may_serve() ? size_at(x.approximate_log()) : std::nullopt;
  if (!size) return HUGE_VAL;
  const InputSet& inputs = sources_.known_bounds.inputs();
  const double on_cell = propose_interval(inputs, size->log_start, size->log_start, size->log_h).log_miss;
  const std::optional<double> lambda = on_cell < 0 ? std::nullopt : exponent_from(x.approximate_log());
  return lambda ? std::min(on_cell, propose_interval_tail(inputs, size->log_start, *lambda).log_miss)
                : on_cell;
}

}  // namespace pntcert
