#include "verify/cover/walks.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/errors.hpp"
#include "verify/proof/near_end.hpp"

namespace pntcert {
namespace {

// Where the primes cannot complete a proof, they still search this much for a counterexample.
constexpr double brief_search = 4e9;
// Two walks are made one if that costs no more than this.
constexpr double cost_of_a_step = 1e7;

double size_of(const Point& x) { return std::exp(x.approximate_log()); }

Point decimal_near(double x, int digits) { return Point::from_zero(Expr::number(Decimal::near(x, digits))); }

// The farthest end, with few digits, of a walk from the start of the range that costs at most `most`.
std::optional<Point> farthest_end(const PrimeSieve& primes, const Statement& statement, const Range& range,
                                  double most) {
  const auto is_allowed = [&](const Point& end) {
    const double cost = walk_cost(primes, statement, {range.from, end});
    return std::isfinite(cost) && cost <= most;
  };
  if (!is_allowed(range.from)) return std::nullopt;
  if (is_allowed(range.to)) return range.to;
  const double start = size_of(range.from);
  Point best = range.from;
  double low = 1;
  double high = 2e19;
  while (high > 1.001 * low) {
    const double length = std::sqrt(low * high);
    const Point end =
        decimal_near(start + length, 4 + static_cast<int>(std::min(13.0, std::log10(1 + start / length))));
    const bool fits = range.from <= end && end <= range.to && is_allowed(end);
    (fits ? low : high) = length;
    if (fits) best = end;
  }
  return best;
}

std::optional<Range> start_of_gap(const PrimeSieve& primes, const Statement& statement, const Range& gap) {
  // A claim that is misquoted tends to fail just past its threshold.
  const double to_start = walk_cost(primes, statement, {gap.from, gap.from});
  const bool is_low = gap.from <= Point::at(primes.sieve_limit());
  const double most =
      is_low ? std::max(brief_search, to_start + std::min(size_of(gap.from) / 20, 5 * brief_search))
             : brief_search;
  return start_within(primes, statement, gap, most);
}

// A walk takes closed ranges on which it can bound the sides. The rule near-end takes the sliver at an end
// where it cannot.
class ClaimWalk {
 public:
  ClaimWalk(NodePool& pool, PrimeSieve& primes, const Claim& claim, const Range& part)
      : pool_(pool),
        primes_(primes),
        claim_(claim),
        statement_(claim.statement.value()),
        part_(part),
        rest_(part) {}

  Walked run() {
    for (const bool at_from : {true, false}) {
      const bool is_open = at_from ? claim_.from_open : claim_.to_open;
      if (is_open && ends_claim(at_from) && !holds_at_end(at_from)) cut_sliver(at_from, true);
    }
    PrimeOutcome outcome = decide_by_primes(pool_, primes_, statement_, rest_);
    while (outcome.kind == Kind::unknown && cut_sliver_near(outcome.where.value_or(rest_)))
      outcome = decide_by_primes(pool_, primes_, statement_, rest_);
    const Range where = outcome.where.value_or(rest_);
    switch (outcome.kind) {
      case Kind::undefined:
        throw InputError("the claim is undefined within " + where.text() + ": " + outcome.reason);
      case Kind::fails: result_.witness = outcome.node; break;
      case Kind::holds: result_.conclusions.push_back(outcome.node); break;
      case Kind::unknown:
        result_.gaps.push_back(
            {rest_.from.text(), rest_.to.text(),
             "the primes do not settle it within " + where.text() + ": " + outcome.reason});
    }
    return result_;
  }

 private:
  using Kind = PrimeOutcome::Kind;

  const Point& end(bool at_from) const { return at_from ? part_.from : part_.to; }
  // Whether what is left to walk still reaches that end of the claim.
  bool ends_claim(bool at_from) const {
    return at_from ? rest_.from == claim_.range.from : rest_.to == claim_.range.to;
  }

  const Node* step_at_end(bool at_from) const {
    const PrimeOutcome outcome = decide_by_primes(pool_, primes_, statement_, {end(at_from), end(at_from)});
    return outcome.kind == Kind::holds ? outcome.node : nullptr;
  }

  bool holds_at_end(bool at_from) const { return step_at_end(at_from) != nullptr; }

  bool cut_sliver_near(const Range& where) {
    for (const bool at_from : {true, false}) {
      const bool is_near =
          size_of(at_from ? where.from : part_.to) - size_of(at_from ? part_.from : where.to) < 1e-2;
      const Node* at_end = is_near && ends_claim(at_from) ? step_at_end(at_from) : nullptr;
      if (at_end == nullptr || !cut_sliver(at_from, false)) continue;
      result_.conclusions.push_back(at_end);
      return true;
    }
    return false;
  }

  // If the sliver is not proved and must go all the same, it becomes a gap, and the walk may find a witness
  // next to it.
  bool cut_sliver(bool at_from, bool in_any_case) {
    Point& edge = at_from ? rest_.from : rest_.to;
    if (const Node* sliver = propose_near_end(pool_, primes_, statement_, rest_, at_from)) {
      result_.conclusions.push_back(sliver);
      edge = at_from ? sliver->range.to : sliver->range.from;
      return true;
    }
    if (!in_any_case) return false;
    const Ball width = min(pow(Ball(10), -12), (rest_.to.x() - rest_.from.x()) / 4);
    const Point inner = Point::from_zero(Expr::number(at_from ? Decimal::round_up(edge.x() + width, 32)
                                                              : Decimal::round_down(edge.x() - width, 32)));
    require(rest_.from < inner && inner < rest_.to, "the range is too short to leave out its open end");
    result_.gaps.push_back({(at_from ? edge : inner).text(), (at_from ? inner : edge).text(),
                            "the claim is not shown next to its open end"});
    edge = inner;
    return false;
  }

  NodePool& pool_;
  PrimeSieve& primes_;
  const Claim& claim_;
  const Statement& statement_;
  Range part_;
  Range rest_;
  Walked result_;
};

}  // namespace

double walk_cost(const PrimeSieve& primes, const Statement& statement, const Range& range) {
  return can_walk(primes, statement, range) ? likely_walk_work(statement, range) : HUGE_VAL;
}

Point walk_reach(const PrimeSieve& primes, const Statement& statement, const Range& range) {
  const std::optional<Point> end = farthest_end(primes, statement, range, HUGE_VAL);
  return end && !end->is_below_two() ? *end : Point::at(2);
}

std::optional<Range> start_within(const PrimeSieve& primes, const Statement& statement, const Range& range,
                                  double most) {
  const std::optional<Point> end = farthest_end(primes, statement, range, most);
  return end && range.from < *end ? std::optional(Range{range.from, *end}) : std::nullopt;
}

std::vector<Range> plan_walks(const PrimeSieve& primes, const Statement& statement,
                              const std::vector<OpenCell>& open) {
  const auto cost = [&](const Range& range) { return walk_cost(primes, statement, range); };
  std::vector<Range> walks;
  for (const std::span<const OpenCell> run : runs_of(open)) {
    const Range gap = range_of(run);
    const std::optional<Range> walk =
        can_walk(primes, statement, gap) ? gap : start_of_gap(primes, statement, gap);
    if (!walk) continue;
    if (!walks.empty() &&
        cost({walks.back().from, walk->to}) <= cost(walks.back()) + cost(*walk) + cost_of_a_step) {
      walks.back().to = walk->to;
    } else {
      walks.push_back(*walk);
    }
  }
  return walks;
}

Walked walk_claim(NodePool& pool, PrimeSieve& primes, const Claim& claim, const Range& part) {
  return ClaimWalk(pool, primes, claim, part).run();
}

}  // namespace pntcert
