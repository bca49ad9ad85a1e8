#include "verify/engine/margin.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/primes/jumps.hpp"
#include "verify/bounds/known_bounds.hpp"
#include "verify/cover/estimate.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {
namespace {

const double farthest_sampled_prime = std::log(4e6);
// How often the best bound at a point may be asked for. That takes milliseconds.
constexpr int most_samples = 96;

// The logarithm of the factor by which the signed error could grow, or must not shrink.
double signed_margin(const Room& room, double error) {
  const auto side = [](double allowed, double used) {
    return allowed * used > 0 ? std::log(allowed > 0 ? allowed / used : used / allowed) : HUGE_VAL;
  };
  return std::min(side(room.below, -error), side(room.above, error));
}

// How far f(x) may lie below and above its main term at a small x.
class SmallRoom {
 public:
  SmallRoom(const Statement& statement, PrimeFunction f) : function_(f) {
    for (const Link& link : statement.links()) {
      std::optional<Envelope> sides = Envelope::solve(f, link);
      if (!sides) continue;
      for (std::optional<Envelope::Side>* side : {&sides->lower, &sides->upper}) {
        if (*side && f == PrimeFunction::pi) (*side)->bound = with_quick_li((*side)->bound);
      }
      sides_.push_back(*sides);
    }
  }

  struct Value {
    double main;
    Room room;
  };

  Value at(double x) const {
    const Precision precision(64);

    Value value{function_ == PrimeFunction::pi ? std::expint(std::log(x)) - std::expint(std::log(2.0)) : x,
                {HUGE_VAL, HUGE_VAL}};
    const Bindings bindings{Ball::from_double(x), [&](const Expr&) { return Ball::from_double(value.main); }};
    const auto limit = [&](double& room, const std::optional<Envelope::Side>& side, int sign) {
      const Ball bound = side ? evaluate(side->bound, bindings) : Ball::unknown();
      if (bound.is_finite()) room = std::min(room, sign * (bound.approximate() - value.main));
    };
    for (const Envelope& sides : sides_) {
      limit(value.room.below, sides.lower, -1);
      limit(value.room.above, sides.upper, 1);
    }
    return value;
  }

 private:
  // Li(x) is dear in balls, so pi(x) stands for the double that `at` has for it.
  static Expr with_quick_li(const Expr& bound) {
    const Expr Li = Expr::prime(PrimeFunction::pi);
    const Expr li = Li + Expr::number(Decimal::near(std::expint(std::log(2.0)), 16));
    return substitute(substitute(bound, main_term(PrimeFunction::pi), Li), Expr::make(Op::li, {Expr::x()}),
                      li);
  }

  PrimeFunction function_;
  std::vector<Envelope> sides_;
};

// Both sides of every jump. The room is interpolated within blocks of x, and evaluated where that comes near
// the least.
Margin margin_among_primes(const Statement& statement, PrimeFunction f, double from, double to) {
  const SmallRoom exact(statement, f);
  Margin tightest{0, HUGE_VAL};
  double start = from;
  double end = from;
  SmallRoom::Value left = exact.at(from);
  SmallRoom::Value right = left;
  const auto sample = [&](double x, double value) {
    while (end < x) {
      start = std::exchange(end, std::min(to, end * (1 + 0.1 / std::sqrt(std::sqrt(end)))));
      left = std::exchange(right, exact.at(end));
    }
    const double t = end > start ? (x - start) / (end - start) : 0;
    const auto between = [&](double a, double b) { return std::isinf(a) ? a : a + t * (b - a); };
    const Room rough{between(left.room.below, right.room.below), between(left.room.above, right.room.above)};
    const double margin = signed_margin(rough, value - between(left.main, right.main));
    if (margin < tightest.log_ratio + (x < 1e4 ? 0.01 : 0)) {
      const SmallRoom::Value here =
          x < 1e4 ? exact.at(x) : SmallRoom::Value{between(left.main, right.main), rough};
      const double found = signed_margin(here.room, value - here.main);
      if (found < tightest.log_ratio) tightest = {std::log(x), found};
    }
  };
  double value = 0;
  double previous = from;
  for (const Jump& jump : jumps_of(f, 2, static_cast<std::uint64_t>(to))) {
    const auto x = static_cast<double>(jump.at);
    if (x > from) {
      sample(previous, value);
      sample(x, value);
      previous = x;
    }
    value += f == PrimeFunction::pi ? 1 : std::log(static_cast<double>(jump.prime));
  }
  sample(previous, value);
  sample(to, value);
  return tightest;
}

class MarginSearch {
 public:
  MarginSearch(const Certificate& certificate, const Audit& audited, KnownBounds& known_bounds,
               const PrimeSieve& primes)
      : claim_(audited.claim.value()),
        known_bounds_(known_bounds),
        reach_(std::log(static_cast<double>(primes.sieve_limit()))),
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
        pieces_.emplace(range.from.approximate_log(),
                        Piece{range.to.approximate_log(), &audited.facts[source]});
    }
  }

  std::optional<Margin> run() {
    std::vector<Margin> places = first_places();
    if (claim_.statement) sample_primes(places);
    // The proof's own bound gives a lower limit at each place, so that most need no better one.
    std::ranges::stable_sort(places, {}, &Margin::log_ratio);
    for (const Margin& place : places) {
      if (place.log_ratio >= tightest_.log_ratio * 0.98) break;
      // So do the published bounds, which cost far less than the whole set's.
      if (place.log_x > 1024 && margin_of(*known_bounds_.tiers().front(), place.log_x) >= tightest_.log_ratio)
        continue;
      require(++samples_ <= most_samples, "too many places may be the tightest");
      note(place.log_x);
    }
    if (claim_.statement && from_bounds_) refine();
    // Where the primes reach but were not sampled, the bounds understate the room.
    const bool is_unsure = within_reach_ < tightest_.log_ratio * 0.98;
    if (is_unsure || !std::isfinite(tightest_.log_ratio)) return std::nullopt;
    return Margin{tightest_.log_x, std::max(tightest_.log_ratio, 0.0)};
  }

 private:
  struct Piece {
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
    auto piece = pieces_.upper_bound(log_x);
    if (piece == pieces_.begin() || (--piece)->second.to < log_x) return -HUGE_VAL;
    std::optional<ErrorEstimate>& estimate = piece->second.estimate;
    if (!estimate) estimate.emplace(*piece->second.premise);
    return margin_against(estimate->at(log_x), log_x);
  }

  double margin_of(KnownBounds& bounds, double log_x) {
    double best = margin_of_proof(log_x);
    const Point x = point_near(log_x);
    const auto take = [&](const Node* bound, double log_factor) {
      const Room known = ErrorEstimate(bound->fact).at(log_x);
      best = std::max(best, margin_against({known.below + log_factor, known.above + log_factor}, log_x));
    };
    const bool is_pi = function_ == PrimeFunction::pi;
    if (is_pi && log_x > 64) {
      // Where the bound on theta varies slowly, the running sum adds 1/log x of it.
      if (const Node* theta = bounds.segment(PrimeFunction::theta, {x, x})) take(theta, 1 / log_x);
      for (const Node* bound : bounds.assumed(function_, {x, x})) take(bound, 0);
      return best;
    }
    for (const Node* bound :
         bounds.envelopes(function_, {x, x}, is_pi || log_x > 64 ? Effort::quick : Effort::sharp))
      take(bound, 0);
    return best;
  }

  double note(double log_x) {
    const double margin = margin_of(known_bounds_, log_x);
    if (log_x <= reach_) {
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
    if (claim_.statement && claim_.range.to.approximate_log() > 8) {
      const double last = std::max(0x1p17, 4 * (pieces_.empty() ? 0 : pieces_.rbegin()->first));
      for (int k = 12; std::exp2(k / 4.0) <= last; k += k < 60 ? 1 : 4) logs.push_back(std::exp2(k / 4.0));
      for (const Assumption& assumption : known_bounds_.inputs().assumptions) {
        if (assumption.kind() == "bound")
          logs.push_back(assumption.inequality().range.to.approximate_log() * (1 + 1e-9));
      }
      // Zero density fills the steps of a table.
      const bool has_steps = !known_bounds_.has_own_argument() && known_bounds_.row_starts().size() < 1000;
      for (const Point& start : known_bounds_.row_starts()) {
        if (has_steps && start.approximate_log() > 128) logs.push_back(start.approximate_log() * (1 - 1e-9));
      }
      logs.insert(logs.end(), {claim_.range.from.approximate_log(), claim_.range.to.approximate_log(),
                               farthest_sampled_prime, reach_ * (1 + 1e-9)});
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
    return log_x >= std::max(8.0, claim_.range.from.approximate_log()) &&
           log_x <= claim_.range.to.approximate_log() && log_x < 1e14;
  }

  // As far as the proof's bounds may be tighter than what has been seen, and takes those places off the list.
  void sample_primes(std::vector<Margin>& places) {
    const double from = std::max(claim_.range.from.approximate_log(), std::log(2.0));
    const double last = std::min(claim_.range.to.approximate_log(), farthest_sampled_prime);
    double to = std::min(last, std::max(from, 9.0));
    for (int round = 0; round < 2 && from <= to; ++round) {
      tightest_ = margin_among_primes(*claim_.statement, function_, std::exp(from) * (1 + 1e-14),
                                      std::exp(to) * (1 + 1e-14));
      const double sampled = to;
      for (const Margin& place : places) {
        if (place.log_x <= last && place.log_ratio < tightest_.log_ratio)
          to = std::max(to, std::min(last, place.log_x * 1.19));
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
    const double low = std::max({tightest_.log_x / 1.19, claim_.range.from.approximate_log(), reach_});
    const double high = std::min(tightest_.log_x * 1.19, claim_.range.to.approximate_log());
    const bool is_inside = low < tightest_.log_x && tightest_.log_x < high;
    if (is_inside) lowest_place([&](double log_x) { return note(log_x); }, low, high, 6);
  }

  const Claim& claim_;
  KnownBounds& known_bounds_;
  double reach_;  // log x up to which the primes can be walked
  PrimeFunction function_;
  std::optional<ErrorEstimate> allowed_;
  std::map<double, Piece> pieces_;  // the cells of the proof, by the log x at which they start
  Margin tightest_{0, HUGE_VAL};
  bool from_bounds_ = false;
  double within_reach_ = HUGE_VAL;
  int samples_ = 0;
};

}  // namespace

std::optional<Margin> tightest_margin(const Certificate& certificate, const Audit& audited,
                                      KnownBounds& known_bounds, const PrimeSieve& primes) {
  if (!audited.steps_hold || !audited.claim) return std::nullopt;
  try {
    return MarginSearch(certificate, audited, known_bounds, primes).run();
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

std::optional<Margin> tightest_margin(const Certificate& certificate, const Audit& audited) {
  KnownBounds known_bounds(std::make_shared<const InputSet>(InputSet{"", "", audited.assumptions}));
  return tightest_margin(certificate, audited, known_bounds, PrimeSieve());
}

}  // namespace pntcert
