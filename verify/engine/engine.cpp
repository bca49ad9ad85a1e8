#include "verify/engine/engine.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <numeric>
#include <utility>

#include "certs/audit/audit.hpp"
#include "core/base/errors.hpp"
#include "core/numbers/parallel.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/cover/gaps.hpp"
#include "verify/cover/goal.hpp"
#include "verify/cover/table_cover.hpp"
#include "verify/engine/restatement.hpp"
#include "verify/engine/tightest_margin.hpp"

namespace pntcert {
namespace {

// Rows that a walk still falls short of after this many rounds are decided one by one.
constexpr int most_rounds = 8;

// Of the rows with these indices, those that no shortfall beyond their start exceeds.
std::vector<std::size_t> rows_that_remain(const std::vector<TableRow>& table,
                                          const std::vector<std::size_t>& indices,
                                          const std::vector<Shortfall>& shortfalls) {
  std::vector<std::size_t> remaining;
  Decimal needed;
  auto shortfall = shortfalls.rbegin();
  for (auto index = indices.rbegin(); index != indices.rend(); ++index) {
    for (; shortfall != shortfalls.rend() && table[*index].from < shortfall->range.to; ++shortfall) {
      if (!shortfall->needed) return {remaining.rbegin(), remaining.rend()};
      needed = std::max(needed, shortfall->needed.value_or(needed));
    }
    if (needed < table[*index].eps) remaining.push_back(*index);
  }
  return {remaining.rbegin(), remaining.rend()};
}

// The gaps of the rows of a table, from one walk over all of them. A search for each row would find the same.
class GapsOfRows {
 public:
  GapsOfRows(PrimeFunction f, std::vector<Shortfall> shortfalls)
      : function_(f), shortfalls_(std::move(shortfalls)), most_needed_(shortfalls_.size() + 1) {
    for (std::size_t i = shortfalls_.size(); i-- > 0;)
      most_needed_[i] = std::max(most_needed_[i + 1], shortfalls_[i].needed.value_or(Decimal(1)));
  }

  // None unless the bounds are too weak for the row at some point, and nothing could refute it: that takes
  // the primes, or a bound that keeps f(x) away from its main term.
  std::vector<Gap> operator()(const TableRow& row) const {
    if (row.from.approximate_log() < far_rows) return {};
    const auto first = std::ranges::partition_point(
        shortfalls_, [&](const Shortfall& part) { return part.range.to <= row.from; });
    std::vector<std::pair<Range, Decimal>> parts;
    bool is_sure = false;
    for (std::size_t i = first - shortfalls_.begin(); row.eps < most_needed_[i]; ++i) {
      auto [range, needed, at_start] = shortfalls_[i];
      if (!needed) return {};
      if (range.from < row.from) {
        needed = needed_within(i, row.from);
        if (!needed) return {};
        range.from = row.from;
        at_start.reset();
      }
      if (!(row.eps < *needed)) continue;
      is_sure = is_sure || (at_start && row.eps < *at_start);
      if (parts.empty() || parts.back().first.to != range.from) parts.emplace_back(range, Decimal());
      parts.back() = {{parts.back().first.from, range.to},
                      std::max(parts.back().second, at_start.value_or(*needed))};
    }
    std::vector<Gap> gaps;
    for (const auto& [range, worst] : is_sure ? parts : decltype(parts){}) {
      gaps.push_back({range.from.text(), range.to.text(), too_weak_on(function_),
                      factor_text(log(worst.ball() / row.eps.ball()).approximate())});
    }
    return gaps;
  }

 private:
  // About what the bounds give at a point inside a shortfall, from its start and that of the next.
  std::optional<Decimal> needed_within(std::size_t i, const Point& x) const {
    const Shortfall& part = shortfalls_[i];
    if (i + 1 == shortfalls_.size() || shortfalls_[i + 1].range.from != part.range.to) return std::nullopt;
    const std::optional<Decimal>& at_end = shortfalls_[i + 1].at_start;
    if (!part.at_start || !at_end) return std::nullopt;
    const Ball share =
        (x.log_x() - part.range.from.log_x()) / (part.range.to.log_x() - part.range.from.log_x());
    return Decimal::round_up(part.at_start->ball() * pow(at_end->ball() / part.at_start->ball(), share), 9);
  }

  PrimeFunction function_;
  std::vector<Shortfall> shortfalls_;
  std::vector<Decimal> most_needed_;  // from each of them on
};

// With room for a checker whose balls are a little wider.
std::vector<std::string> ends_of(const Ball& side) {
  const Ball room =
      side.is_exact() ? 0 : (side.upper() - side.lower()) / 1000 + abs(side) * pow(Ball(10), -20);
  return {Decimal::round_down(side - room, 15).text(), Decimal::round_up(side + room, 15).text()};
}

// Nothing where a side is not finite, or too large to write.
std::optional<WitnessText> witness_text(const Counterexample& counterexample) {
  return if_possible([&] {
    return std::optional(
        WitnessText{counterexample.x.text(), ends_of(counterexample.small), ends_of(counterexample.large)});
  });
}

}  // namespace

struct Engine::BoundsBySet {
  std::mutex mutex;
  std::map<Inputs, std::unique_ptr<KnownBounds>> by_inputs;
};

Engine::Engine(PrimeSieve& primes) : primes_(primes), bounds_by_set_(std::make_unique<BoundsBySet>()) {}

Engine::~Engine() = default;

KnownBounds& Engine::known_bounds(const Inputs& inputs) {
  const std::lock_guard lock(bounds_by_set_->mutex);
  std::unique_ptr<KnownBounds>& known_bounds = bounds_by_set_->by_inputs[inputs];
  if (!known_bounds)
    known_bounds = std::make_unique<KnownBounds>(
        inputs, true, end_of_small_range().approximate_log() < std::log(primes_.sieve_limit()));
  return *known_bounds;
}

Decision Engine::decide(const ClaimText& claim, const Inputs& inputs) {
  return self_check(attempt(known_bounds(inputs), primes_, claim), Measure::margin);
}

std::optional<Decision> Engine::prove_rows(const ClaimText& claim, const Inputs& inputs) {
  const Claim read = Claim::read(claim);
  NodePool pool;
  const TableCover found = cover_table(known_bounds(inputs), pool, primes_, read, read.range);
  if (!found.shortfalls.empty()) return std::nullopt;
  Decision decision = self_check(assemble(Verdict::proved, claim, found.conclusions), Measure::margin);
  return decision.verdict() == Verdict::proved ? std::optional(std::move(decision)) : std::nullopt;
}

TableDecision Engine::decide_table(const ClaimText& claim, const Inputs& inputs) {
  const PrimeFunction f = Claim::read(claim).function;
  const std::vector<TableRow> table = parse_table(claim.rows);
  std::vector<std::size_t> together(table.size());
  std::iota(together.begin(), together.end(), 0);
  TableDecision result;
  std::vector<Shortfall> shortfalls;
  for (int round = 0; round < most_rounds && !together.empty() && !result.proved; ++round) {
    ClaimText part = claim;
    part.rows.clear();
    for (const std::size_t i : together) part.rows.push_back(claim.rows[i]);
    part.from = part.rows.front().front();
    const Claim read = Claim::read(part);
    NodePool pool;
    const TableCover walk = cover_table(known_bounds(inputs), pool, primes_, read, read.range);
    if (round == 0) shortfalls = walk.shortfalls;
    together = rows_that_remain(table, together, walk.shortfalls);
    if (!walk.shortfalls.empty()) continue;
    Decision decision =
        self_check(assemble(Verdict::proved, std::move(part), walk.conclusions), Measure::margin);
    if (decision.verdict() != Verdict::proved) break;
    result.proved = std::move(decision);
  }
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (!result.proved || !std::ranges::binary_search(together, i)) result.others.emplace_back(i, Decision{});
  }
  const GapsOfRows gaps_of(f, std::move(shortfalls));
  parallel_for(result.others.size(), [&](std::size_t k) {
    auto& [i, decision] = result.others[k];
    ClaimText row =
        claim_text(step_bound(f, Expr::scaled_number(table[i].eps)), {table[i].from, Point::infinity()});
    row.id = claim.id + "-row" + std::to_string(i + 1);
    row.source = claim.source;
    std::vector<Gap> gaps = gaps_of(table[i]);
    const double share = 1.0 / static_cast<double>(result.others.size());
    decision = gaps.empty() ? self_check(attempt(known_bounds(inputs), primes_, row, share), Measure::margin)
                            : Decision{{Verdict::undecided, row, {}, {}, std::move(gaps)}};
  });
  return result;
}

Decision Engine::self_check(Certificate certificate, Measure measure) {
  Decision decision{std::move(certificate)};
  Certificate& held = decision.certificate;
  std::string objection;
  try {
    if (held.verdict == Verdict::refuted) {
      const std::optional<Counterexample> found = audit(held, primes_).counterexample;
      if (found) held.witness = witness_text(*found);
    }
    held = read_certificate(write_certificate(held));
    const Audit audited = audit(held, primes_);
    if (held.verdict == Verdict::undecided ? audited.steps_hold : audited.accepted) {
      decision.counterexample = audited.counterexample;
      decision.unrefereed = audited.unrefereed;
      decision.restates = restated_assumption(audited);
      if (held.verdict == Verdict::proved && measure == Measure::margin)
        decision.margin = tightest_margin(held, audited);
      return decision;
    }
    objection = audited.rejection;
  } catch (const LimitError& error) {
    objection = error.what();
  }
  const Gap gap{held.claim.from, held.claim.to,
                "the auditor did not accept the proof that was found: " + objection};
  return {{Verdict::undecided, held.claim, {}, {}, {gap}}};
}

}  // namespace pntcert
