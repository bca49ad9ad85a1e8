#include "app/results/report/curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <mutex>

#include "app/results/report/room.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/primes/jumps.hpp"
#include "core/primes/values.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert::results::report {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr std::uint64_t farthest_true_error = 4'000'000;
constexpr std::uint64_t farthest_close_up = 10'000'000'000;
// An unbounded range is drawn at least to this value of log x.
constexpr double least_horizon = 30'000;

double height_of(const Jump& jump, PrimeFunction f) {
  return f == PrimeFunction::pi ? 1 : std::log(static_cast<double>(jump.prime));
}

// E_f with its sign, against log x: on both sides of each jump, and between jumps that are far apart.
Series signed_errors(PrimeFunction f) {
  const double li_2 = std::expint(std::log(2.0));
  Series errors;
  double value = 0;
  const auto note = [&](double x, double rise) {
    const double log_x = std::log(x);
    const double main = f == PrimeFunction::pi ? std::expint(log_x) - li_2 : x;
    const double scale = f == PrimeFunction::pi ? x / log_x : x;
    if (rise > 0 && x > 2) errors.push_back({log_x * (1 - 1e-14), (value - main) / scale});
    value += rise;
    errors.push_back({log_x, (value - main) / scale});
  };
  constexpr double stride = 1.004;
  double x = 2;
  for (const Jump& jump : jumps_of(f, 2, farthest_true_error)) {
    while ((x *= stride) < static_cast<double>(jump.at)) note(x, 0);
    x = static_cast<double>(jump.at);
    note(x, height_of(jump, f));
  }
  return errors;
}

const Series& shared_errors(PrimeFunction f) {
  static std::array<std::once_flag, 3> once;
  static std::array<Series, 3> errors;
  const std::size_t i = f == PrimeFunction::psi ? 0 : (f == PrimeFunction::theta ? 1 : 2);
  std::call_once(once.at(i), [&] { errors.at(i) = signed_errors(f); });
  return errors.at(i);
}

class Sampler {
 public:
  Sampler(const Claim& claim, Curves& curves) : curves_(curves) {
    if (claim.statement) estimate_.emplace(*claim.statement);
    for (const TableRow& row : claim.table)
      rows_.push_back({row.from.approximate_log(), log(row.eps.ball()).approximate()});
  }

  Room allowed(double log_x) const {
    if (estimate_) return estimate_->at(log_x);
    const auto next = std::ranges::upper_bound(rows_.begin() + 1, rows_.end(), log_x, {}, &Sample::at);
    return {(next - 1)->value, (next - 1)->value};
  }

  void claim() {
    for (const double log_x : places(curves_.from, curves_.to)) {
      const Room room = allowed(log_x);
      curves_.limits_below = curves_.limits_below || room.below != infinity;
      curves_.limits_above = curves_.limits_above || room.above != infinity;
      curves_.excludes_main_term = curves_.excludes_main_term || room.narrowest() == -infinity;
      has_curve_ = has_curve_ || std::isfinite(room.below) || std::isfinite(room.above);
      curves_.claim_below.push_back({log_x, room.below});
      curves_.claim_above.push_back(
          {log_x, std::abs(room.above - room.below) < 1e-9 ? infinity : room.above});
    }
  }

  void bounds(const std::vector<Piece>& pieces) {
    double reached = 0;
    for (const Piece& piece : pieces) {
      if (piece.bound == nullptr || piece.range.from.is_below_two()) continue;
      const double from = piece.range.from.approximate_log();
      if (from != reached) {
        curves_.bound.push_back({from, infinity});
        curves_.ratio.push_back({from, infinity});
      }
      reached = std::min(piece.range.to.approximate_log(), curves_.to);
      const ErrorEstimate estimate(*piece.bound);
      for (const double log_x : places(from, reached)) {
        const Room room = allowed(log_x);
        const Room known = estimate.at(log_x);
        const double margin = log_margin(room, known).value_or(infinity);
        curves_.bound.push_back({log_x, size_of(known)});
        // The step is valid, so only rounding makes a margin negative.
        curves_.ratio.push_back({log_x, std::isfinite(margin) ? std::max(margin, 0.0) : infinity});
      }
    }
  }

  // In each pair of columns, the farthest that f(x) strays to either side.
  void truth(const std::vector<Piece>& pieces) {
    if (curves_.from > std::log(static_cast<double>(farthest_true_error))) return;
    const Series& errors = shared_errors(curves_.function.value());
    auto first = std::ranges::lower_bound(errors, curves_.from * (1 - 1e-15), {}, &Sample::at);
    const auto end = std::ranges::upper_bound(errors, curves_.to, {}, &Sample::at);
    while (first < end) {
      const double edge = first->at * std::pow(curves_.to / curves_.from, 2.0 / plot_width);
      const auto last = std::ranges::upper_bound(first + 1, end, edge, {}, &Sample::at);
      Sample size{first->at, -infinity};
      Sample ratio{first->at, infinity};
      const auto [lowest, highest] = std::ranges::minmax_element(first, last, {}, &Sample::value);
      for (const auto& [log_x, error] : {*lowest, *highest}) {
        const Room room = allowed(log_x);
        const Room used{std::log(std::max(-error, 0.0)), std::log(std::max(error, 0.0))};
        const double margin = room.narrowest() == -infinity ? clearance(log_x, error)
                                                            : log_margin(room, used).value_or(infinity);
        if (size_of(used) > size.value) size = {log_x, size_of(used)};
        if (margin < ratio.value) ratio = {log_x, margin};
      }
      const auto piece = std::ranges::partition_point(
          pieces, [&](const Piece& before) { return before.range.to.approximate_log() < ratio.at; });
      if (piece != pieces.end() && piece->bound != nullptr && piece->range.from.approximate_log() <= ratio.at)
        ratio.value = infinity;
      curves_.truth.push_back(size);
      curves_.true_ratio.push_back(ratio);
      first = last;
    }
  }

  // Leaves the least favourable point of each crowded column: the least of `sign` times the value.
  void thin(Series& series, double sign) const {
    constexpr std::ptrdiff_t crowd = 3;
    const auto rank = [&](const Sample& point) {
      return std::isfinite(point.value) ? sign * point.value : infinity;
    };
    Series kept;
    for (auto first = series.begin(), last = first; first != series.end(); first = last) {
      const double own = std::floor(column(first->at));
      last = std::find_if(first + 1, series.end(),
                          [&](const Sample& point) { return std::floor(column(point.at)) != own; });
      if (last - first <= crowd) {
        kept.insert(kept.end(), first, last);
      } else {
        // A break at either end stays, so that no line crosses a gap.
        if (rank(*first) == infinity) kept.push_back(*first);
        kept.push_back(*std::ranges::min_element(first, last, {}, rank));
        if (rank(*(last - 1)) == infinity) kept.push_back(*(last - 1));
      }
    }
    if (std::ranges::all_of(kept, [&](const Sample& point) { return rank(point) == infinity; })) kept.clear();
    series = std::move(kept);
  }

 private:
  // On the sides that the claim limits, or on either if the claim has no curve at all.
  double size_of(const Room& known) const {
    const auto side = [&](bool limited, double size) {
      return std::isfinite(size) && (limited || !has_curve_) ? size : -infinity;
    };
    return std::max(side(curves_.limits_below, known.below), side(curves_.limits_above, known.above));
  }

  // Where f(x) must keep its distance from the main term, the logarithm of the factor by which it does.
  double clearance(double log_x, double error) const {
    const Room room = estimate_.value().signed_at(log_x);
    const double ratio = room.below < room.above ? -error / room.below : error / room.above;
    return ratio > 0 ? std::log(ratio) : infinity;
  }

  double column(double log_x) const {
    return plot_width * std::log(log_x / curves_.from) / std::log(curves_.to / curves_.from);
  }

  // Evenly across the columns, and on both sides of the start of each row.
  std::vector<double> places(double from, double to) const {
    constexpr double just_before = 1 - 1e-13;
    const int count = 1 + static_cast<int>((column(to) - column(from)) / 3);
    std::vector<double> all{from};
    for (int i = 1; i <= count; ++i)
      all.push_back(std::max(from, from * std::pow(to / from, static_cast<double>(i) / count) * just_before));
    for (auto row = std::ranges::upper_bound(rows_, from, {}, &Sample::at);
         row != rows_.end() && row->at < to; ++row) {
      all.insert(all.end(), {row->at * just_before, row->at});
    }
    std::ranges::sort(all);
    return all;
  }

  Curves& curves_;
  std::optional<ErrorEstimate> estimate_;
  Series rows_;
  bool has_curve_ = false;
};

double log_factor_of(const Gap& gap) {
  try {
    return log(Decimal::parse(gap.factor).ball()).approximate();
  } catch (const InputError&) {
    return infinity;
  }
}

// Sets the part of the claim's range to draw, which reaches well past all that happens.
void frame(Curves& curves, const Range& range, const std::vector<Piece>& pieces,
           const std::optional<Margin>& margin) {
  // The axis is that of log log x.
  curves.from = std::max(range.from.approximate_log(), std::log(2.0));
  double last = std::max({curves.from, margin ? margin->log_x : 0, curves.witness.value_or(0)});
  if (!pieces.empty()) last = std::max(last, pieces.back().range.from.approximate_log());
  for (const GapMark& gap : curves.gaps) last = std::max(last, std::isfinite(gap.to) ? gap.to : gap.from);
  const double end = range.to.approximate_log();
  if (curves.witness) {
    curves.to = std::min(end, std::max(2 * last, std::log(static_cast<double>(farthest_true_error))));
  } else {
    curves.to = std::isfinite(end) ? end : std::max(3 * last, least_horizon);
  }
  curves.unbounded = curves.to < end;
}

}  // namespace

std::optional<Range> range_of(const Gap& gap) {
  try {
    return Range::checked(Point::parse_from_zero(gap.from), Point::parse_from_zero(gap.to));
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

std::optional<Curves> sample_curves(const Claim& claim, const std::vector<Piece>& pieces,
                                    const std::vector<Gap>& gaps,
                                    const std::optional<Counterexample>& witness,
                                    const std::optional<Margin>& margin, PrimeSieve& primes) {
  const bool is_classical = !claim.statement || claim.statement->is_classical();
  Curves curves;
  if (is_classical) curves.function = claim.statement ? claim.statement->function() : claim.function;
  if (is_classical && !curves.function) return std::nullopt;
  curves.in_n = claim.statement && claim.statement->is_on_whole_numbers();
  if (witness) curves.witness = witness->x.approximate_log();
  for (const Gap& gap : gaps) {
    if (const std::optional<Range> range = range_of(gap))
      curves.gaps.push_back({range->from.approximate_log(), range->to.approximate_log(), log_factor_of(gap)});
  }
  frame(curves, claim.range, pieces, margin);
  if (!(curves.to > curves.from * (1 + 1e-9))) return std::nullopt;
  if (!is_classical) {
    // The close-up shows a failure, which has no room.
    if (witness) return std::nullopt;
    sample_room(curves, *claim.statement, pieces, primes);
    return curves;
  }

  Sampler sampler(claim, curves);
  // Where the claim does not allow the main term it has no curve that could show the failure.
  if (curves.witness && sampler.allowed(*curves.witness).narrowest() == -infinity) return std::nullopt;
  sampler.claim();
  sampler.bounds(pieces);
  sampler.truth(pieces);
  for (Series* series : {&curves.claim_below, &curves.claim_above, &curves.ratio, &curves.true_ratio})
    sampler.thin(*series, 1);
  for (Series* series : {&curves.bound, &curves.truth}) sampler.thin(*series, -1);
  if (curves.claim_below.empty() && curves.claim_above.empty() && curves.bound.empty() &&
      curves.truth.empty())
    return std::nullopt;
  return curves;
}

std::optional<CloseUp> sample_close_up(const Claim& claim, const Counterexample& witness,
                                       PrimeSieve& primes) {
  const Statement& statement = claim.statement.value();
  const double centre = witness.x.x().approximate();
  if (!(witness.x <= Point::at(farthest_close_up))) return std::nullopt;
  // About forty primes to either side.
  const double reach =
      std::min(centre / 2 + 4, 40 * (statement.is_on_whole_numbers() ? 1 : std::log(centre + 2)));
  const double from = std::max(centre - reach, claim.range.from.x().approximate());
  const double to = std::min(centre + reach, std::exp(claim.range.to.approximate_log()));
  if (!(to - from > 1e-3)) return std::nullopt;

  const Link& link = statement.links().at(witness.link);
  CloseUp close_up{
      {}, {centre, (witness.large - witness.small).approximate()}, statement.is_on_whole_numbers()};
  if (!std::isfinite(close_up.witness.value)) return std::nullopt;
  if (!statement.is_classical()) {
    close_up.difference = sample_difference(statement, link, from, to, primes);
    return close_up.difference.size() < 2 ? std::nullopt : std::optional(close_up);
  }

  const std::optional<PrimeFunction> f = statement.function();
  const auto start = static_cast<std::uint64_t>(from);
  Ball level = f ? prime_value(primes, *f, start) : Ball(0);
  const Expr difference = link.large - link.small;
  double x = from;
  const auto advance = [&](double end) {
    const int count = 1 + static_cast<int>((end - x) / (to - from) * plot_width / 6);
    for (int i = 0; i <= count; ++i) {
      const double at = x + (end - x) * i / count;
      const Ball value = evaluate(difference, {Ball::from_double(at), [&](const Expr&) { return level; }});
      close_up.difference.push_back({at, value.is_finite() ? value.approximate() : infinity});
    }
    x = end;
  };
  for (const Jump& jump : f ? jumps_of(*f, start + 1, static_cast<std::uint64_t>(to)) : std::vector<Jump>()) {
    advance(static_cast<double>(jump.at));
    level += Ball::from_double(height_of(jump, *f));
  }
  advance(to);
  return close_up;
}

}  // namespace pntcert::results::report
