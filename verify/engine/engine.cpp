#include "verify/engine/engine.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>
#include <utility>

#include "certs/audit/audit.hpp"
#include "core/base/errors.hpp"
#include "core/numbers/parallel.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/cover/table_cover.hpp"
#include "verify/engine/margin.hpp"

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

// With room for a checker whose balls are a little wider.
std::vector<std::string> ends_of(const Ball& side) {
  const Ball room =
      side.is_exact() ? 0 : (side.upper() - side.lower()) / 1000 + abs(side) * pow(Ball(10), -20);
  return {Decimal::round_down(side - room, 15).text(), Decimal::round_up(side + room, 15).text()};
}

// Nothing where a side is not finite, or too large to write.
std::optional<WitnessText> witness_text(const Counterexample& counterexample) {
  try {
    return WitnessText{counterexample.x.text(), ends_of(counterexample.small), ends_of(counterexample.large)};
  } catch (const Refusal&) {
    return std::nullopt;
  }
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
  if (!known_bounds) known_bounds = std::make_unique<KnownBounds>(inputs);
  return *known_bounds;
}

Decision Engine::decide(const ClaimText& claim, const Inputs& inputs) {
  return self_check(attempt(known_bounds(inputs), primes_, claim));
}

TableDecision Engine::decide_table(const ClaimText& claim, const Inputs& inputs) {
  const PrimeFunction f = Claim::read(claim).function;
  const std::vector<TableRow> table = parse_table(claim.rows);
  std::vector<std::size_t> together(table.size());
  std::iota(together.begin(), together.end(), 0);
  TableDecision result;
  for (int round = 0; round < most_rounds && !together.empty() && !result.proved; ++round) {
    ClaimText part = claim;
    part.rows.clear();
    for (const std::size_t i : together) part.rows.push_back(claim.rows[i]);
    part.from = part.rows.front().front();
    const Claim read = Claim::read(part);
    NodePool pool;
    const TableCover walk = cover_table(known_bounds(inputs), pool, primes_, read, read.range);
    together = rows_that_remain(table, together, walk.shortfalls);
    if (!walk.shortfalls.empty()) continue;
    Decision decision = self_check(assemble(Verdict::proved, std::move(part), walk.conclusions));
    if (decision.verdict() != Verdict::proved) break;
    result.proved = std::move(decision);
  }
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (!result.proved || !std::ranges::binary_search(together, i)) result.others.emplace_back(i, Decision{});
  }
  parallel_for(result.others.size(), [&](std::size_t k) {
    auto& [i, decision] = result.others[k];
    ClaimText row =
        claim_text(step_bound(f, Expr::scaled_number(table[i].eps)), {table[i].from, Point::infinity()});
    row.id = claim.id + "-row" + std::to_string(i + 1);
    row.source = claim.source;
    decision = decide(row, inputs);
  });
  return result;
}

Decision Engine::self_check(Certificate certificate) const {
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
      if (held.verdict == Verdict::proved) decision.margin = tightest_margin(held, audited);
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
