#include "verify/engine/tightest_margin.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "verify/bounds/known_bounds.hpp"
#include "verify/cover/estimate.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {
namespace {

// The primes are sampled up to the first log x in any case, and up to the second if the claim is tight there.
// That takes about 10 ms.
constexpr double always_sampled = 9;
const double farthest_sampled_prime = std::log(4e6);
// Up to this log x the primes could be walked, so that bounds understate the room.
const double reach = std::log(static_cast<double>(limits::default_sieve));
// A margin is shown to two digits, so a place counts as tighter only below this share of the least so far.
constexpr double noticeably = 0.98;
// The grid has four places in an octave of log x up to 2^15, then one, and reaches 2^17 at least.
constexpr int places_per_octave = 4;
constexpr double fine_grid_until = 0x1p15;
constexpr double shortest_grid = 0x1p17;
const double grid_ratio = std::exp2(1.0 / places_per_octave);
// Relative to log x: a place just before or after an input changes.
constexpr double nudge = 1e-9;
// From this log x on, the two sides of a bound are alike, and the running sum adds 1/log x of the bound on
// theta.
constexpr double symmetric_from = 64;
// Before that it adds less than this over log x, as no bound falls faster than 1/sqrt(x).
constexpr double high_running_sum = 3;
// How often the best bound at a point may be asked for. That takes milliseconds.
constexpr int most_samples = 96;

// A double that is not below exp(log_x) for a rounding error, and so before a jump there.
double past_rounding(double log_x) { return std::exp(log_x) * (1 + 1e-14); }

class MarginSearch {
 public:
  MarginSearch(const Certificate& certificate, const Audit& audited)
      : claim_(audited.claim.value()),
        known_bounds_(std::make_shared<const InputSet>(InputSet{"", "", audited.assumptions})),
        function_(claim_.statement ? claim_.statement->function().value_or(PrimeFunction::psi)
                                   : claim_.function) {
    if (claim_.statement) {
      allowed_.emplace(*claim_.statement);
      require(claim_.statement->function() && allowed_->is_solved(),
              "the claim is not solved for a function");
    }
    std::map<long, std::size_t> index_of;
    for (std::size_t i = 0; i < certificate.steps.size(); ++i) {
      const Step& step = certificate.steps[i];
      index_of[step.id] = i;
      const auto* shown = std::get_if<Inequality>(&audited.facts[i]);
      const auto* rows = std::get_if<RowsHold>(&audited.facts[i]);
      const bool is_claim =
          shown != nullptr && claim_.statement && shown->statement.text() == claim_.statement->text();
      require(
          !is_claim || step.rule != "primes" || shown->range.to.approximate_log() <= farthest_sampled_prime,
          "the tightest place may lie among primes that are not sampled");
      if (step.uses.size() != 1 || !(is_claim || rows != nullptr)) continue;
      std::size_t source = index_of.at(step.uses.front());
      // A Segment that is relaxed to fit a row has no room of its own.
      if (rows != nullptr && certificate.steps[source].rule == "relax")
        source = index_of.at(certificate.steps[source].uses.front());
      const Range& range = is_claim ? shown->range : rows->range;
      if (certificate.steps[source].rule != "primes")
        cells_.emplace(range.from.approximate_log(),
                       ProofCell{range.to.approximate_log(), &audited.facts[source]});
    }
  }

  std::optional<Margin> run() {
    std::vector<Margin> places = first_places();
    if (claim_.statement) sample_primes(places);
    // The proof's own bound gives a lower limit at each place, so that most need no better one.
    std::ranges::stable_sort(places, {}, &Margin::log_ratio);
    for (const Margin& place : places) {
      if (place.log_ratio >= tightest_.log_ratio * noticeably) break;
      // So do the plain bounds, which cost far less than zero density or a running sum.
      if (margin_of(place.log_x, Grade::plain) >= tightest_.log_ratio) continue;
      require(++samples_ <= most_samples, "too many places may be the tightest");
      note(place.log_x);
    }
    if (claim_.statement && from_bounds_) refine();
    // Where the primes reach but were not sampled, the bounds understate the room.
    const bool is_unsure = within_reach_ < tightest_.log_ratio * noticeably;
    if (is_unsure || !std::isfinite(tightest_.log_ratio)) return std::nullopt;
    return Margin{tightest_.log_x, std::max(tightest_.log_ratio, 0.0)};
  }

 private:
  struct ProofCell {
    double to;
    const Fact* premise;
    std::optional<ErrorEstimate> estimate{};
  };

  Room allowed_at(double log_x) const {
    if (allowed_) return allowed_->at(log_x);
    const auto end = std::ranges::partition_point(
        claim_.table, [&](const TableRow& row) { return row.from.approximate_log() <= log_x; });
    const double eps = log((end - 1)->eps.ball()).approximate();
    return {eps, eps};
  }

  double margin_against(const Room& known, double log_x) const {
    const Room allowed = allowed_at(log_x);
    require(allowed.narrowest() > -HUGE_VAL,
            "the claim allows no error on one side, which no factor measures");
    return log_margin(allowed, known).value_or(HUGE_VAL);
  }

  // Minus infinity where the proof walks the primes.
  double margin_of_proof(double log_x) {
    auto cell = cells_.upper_bound(log_x);
    if (cell == cells_.begin() || (--cell)->second.to < log_x) return -HUGE_VAL;
    std::optional<ErrorEstimate>& estimate = cell->second.estimate;
    if (!estimate) estimate.emplace(*cell->second.premise);
    return margin_against(estimate->at(log_x), log_x);
  }

  double margin_of(double log_x, Grade grade) {
    double best = margin_of_proof(log_x);
    const Range point{point_near(log_x), point_near(log_x)};
    const auto take = [&](const Node* bound, double log_factor = 0) {
      if (bound == nullptr) return;
      const Room known = ErrorEstimate(bound->fact).at(log_x);
      best = std::max(best, margin_against({known.below + log_factor, known.above + log_factor}, log_x));
    };
    for (const Node* bound : known_bounds_.assumed(function_, point)) take(bound);
    take(known_bounds_.segment(function_, point, grade));
    if (function_ == PrimeFunction::pi && log_x > symmetric_from) {
      take(known_bounds_.segment(PrimeFunction::theta, point, grade), 1 / log_x);
    } else if (function_ == PrimeFunction::pi && grade == Grade::plain) {
      take(known_bounds_.segment(PrimeFunction::theta, point, grade), high_running_sum / log_x);
    } else if (function_ == PrimeFunction::pi) {
      take(known_bounds_.pi_segment(point));
    } else if (log_x <= symmetric_from && grade == Grade::best) {
      for (const Node* bound : known_bounds_.envelopes(function_, point)) take(bound);
    }
    return best;
  }

  double note(double log_x) {
    const double margin = margin_of(log_x, Grade::best);
    if (log_x <= reach) {
      within_reach_ = std::min(within_reach_, margin);
    } else if (margin < tightest_.log_ratio) {
      tightest_ = {log_x, margin};
      from_bounds_ = true;
    }
    return margin;
  }

  // The rows of a table. For a statement: its ends, a grid in log x that all claims share, and where an input
  // changes.
  std::vector<Margin> first_places() {
    std::vector<double> logs;
    for (const TableRow& row : claim_.table) logs.push_back(row.from.approximate_log());
    if (claim_.statement && end_of_small_range() < claim_.range.to) {
      const double last = std::max(shortest_grid, 4 * (cells_.empty() ? 0 : cells_.rbegin()->first));
      for (int k = 0; std::exp2(1.0 * k / places_per_octave) <= last;) {
        logs.push_back(std::exp2(1.0 * k / places_per_octave));
        k += logs.back() < fine_grid_until ? 1 : places_per_octave;
      }
      for (const Assumption& assumption : known_bounds_.inputs().assumptions) {
        if (assumption.kind() == "bound")
          logs.push_back(assumption.inequality().range.to.approximate_log() * (1 + nudge));
      }
      // Zero density fills the steps of a table.
      constexpr std::size_t most_steps = 1000;
      const bool has_steps =
          !known_bounds_.has_own_argument() && known_bounds_.row_starts().size() < most_steps;
      for (const Point& start : known_bounds_.row_starts()) {
        if (has_steps && start.approximate_log() > 2 * symmetric_from)
          logs.push_back(start.approximate_log() * (1 - nudge));
      }
      logs.insert(logs.end(), {claim_.range.from.approximate_log(), claim_.range.to.approximate_log(),
                               farthest_sampled_prime, reach * (1 + nudge)});
    }
    std::vector<Margin> places;
    for (const double log_x : logs) {
      if (!covers(log_x)) continue;
      const double margin = margin_of_proof(log_x);
      if (claim_.statement || margin > -HUGE_VAL) places.push_back({log_x, margin});
    }
    return places;
  }

  bool covers(double log_x) const {
    return log_x >= std::max(end_of_small_range(), claim_.range.from).approximate_log() &&
           log_x <= claim_.range.to.approximate_log() && log_x < farthest_cut(Point::infinity());
  }

  // As far as the proof's bounds may be tighter than what has been seen, and takes those places off the list.
  void sample_primes(std::vector<Margin>& places) {
    const double from = std::max(claim_.range.from.approximate_log(), std::log(2.0));
    const double last = std::min(claim_.range.to.approximate_log(), farthest_sampled_prime);
    double to = std::min(last, std::max(from, always_sampled));
    for (int round = 0; round < 2 && from <= to; ++round) {
      tightest_ = margin_among_primes(*claim_.statement, function_, past_rounding(from), past_rounding(to));
      const double sampled = to;
      for (const Margin& place : places) {
        if (place.log_x <= last && place.log_ratio < tightest_.log_ratio)
          to = std::max(to, std::min(last, place.log_x * grid_ratio));
      }
      if (round == 1 || to == sampled) {
        const bool is_whole = sampled >= claim_.range.to.approximate_log();
        std::erase_if(places, [&](const Margin& place) { return is_whole || place.log_x < sampled; });
        return;
      }
    }
  }

  // The least may lie between two places of the grid.
  void refine() {
    const double low = std::max({tightest_.log_x / grid_ratio, claim_.range.from.approximate_log(), reach});
    const double high = std::min(tightest_.log_x * grid_ratio, claim_.range.to.approximate_log());
    const bool is_inside = low < tightest_.log_x && tightest_.log_x < high;
    // That finds the place to 2% of log x.
    constexpr int rounds = 6;
    if (is_inside) lowest_place([&](double log_x) { return note(log_x); }, low, high, rounds);
  }

  const Claim& claim_;
  KnownBounds known_bounds_;
  PrimeFunction function_;
  std::optional<ErrorEstimate> allowed_;
  std::map<double, ProofCell> cells_;  // the cells of the proof, by the log x at which they start
  Margin tightest_{0, HUGE_VAL};
  bool from_bounds_ = false;
  double within_reach_ = HUGE_VAL;
  int samples_ = 0;
};

}  // namespace

std::optional<Margin> tightest_margin(const Certificate& certificate, const Audit& audited) {
  if (!audited.steps_hold || !audited.claim) return std::nullopt;
  return if_possible([&] { return MarginSearch(certificate, audited).run(); });
}

}  // namespace pntcert
