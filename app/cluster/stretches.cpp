#include "app/cluster/stretches.hpp"

#include <algorithm>
#include <string>

#include "core/base/errors.hpp"
#include "core/numbers/parallel.hpp"
#include "core/primes/values.hpp"
#include "core/walk/check.hpp"
#include "verify/cover/attempt.hpp"

namespace pntcert {
namespace {

// A merge holds every piece in memory, and a shard is one file within limits::file_bytes.
constexpr std::uint64_t most_in_all = 100'000'000'000'000'000;
constexpr std::uint64_t most_in_a_shard = 2'000'000'000'000'000;
// Most false claims fail by here, and then there is nothing for a cluster to do.
constexpr long first_look = 100'000'000;

// A value of pi, theta or psi at one point needs no stretch.
void add_needs(Stretches& stretches, const PrimeSieve& primes, const std::vector<SieveNeed>& needs) {
  for (const SieveNeed& need : needs) {
    need.require_within_limit(primes);
    if (need.first >= need.last) continue;
    stretches.push_back({.first = SieveTask::at(need.first, need.first).first,
                         .last = SieveTask::at(need.last, need.last).last,
                         .classes = {need.residue}});
  }
}

void add_walk(Stretches& stretches, const PrimeSieve& primes, const Statement& statement,
              const Range& range) {
  require_walkable(primes, statement, range);
  add_needs(stretches, primes, sieve_needs(statement, range));
}

Stretches stretches_to_attempt(KnownBounds& known_bounds, PrimeSieve& primes, const Claim& claim) {
  const Statement& statement = claim.statement.value();
  const Point early = Point::at(first_look);
  const std::vector<Range> parts = ranges_left_to_primes(known_bounds, primes, claim);
  Stretches stretches;
  for (const Range& part : parts) {
    if (part.from < early && early < parts.back().to) {
      // The walk starts after an end that the claim leaves out, where a side may have a pole.
      const Point from =
          claim.includes(part.from) ? part.from : Point::at(bracket(part.from).above.floor() + 2);
      const Range start{from, part.to < early ? part.to : early};
      const auto failure = from < start.to ? first_walk_failure(primes, statement, start) : std::nullopt;
      if (failure && failure->kind != WalkFailure::Kind::too_close) {
        add_walk(stretches, primes, statement, start);
        break;
      }
    }
    add_walk(stretches, primes, statement, part);
  }
  return stretches;
}

Stretches united(Stretches stretches) {
  std::ranges::sort(stretches, {}, &Stretch::first);
  Stretches result;
  for (const Stretch& stretch : stretches) {
    if (result.empty() || result.back().last + 1 < stretch.first) result.push_back(stretch);
    result.back().last = std::max(result.back().last, stretch.last);
    result.back().classes.insert(stretch.classes.begin(), stretch.classes.end());
  }
  return result;
}

template <class Visit>
void for_each_task(const Stretches& stretches, const Visit& visit) {
  for (const Stretch& stretch : stretches) {
    for (std::uint64_t n = stretch.first; n <= stretch.last;) {
      const SieveTask task = SieveTask::at(n, stretch.last);
      visit(task, stretch.classes);
      n = task.last + 1;
    }
  }
}

double seconds_for(const SieveTask& task) { return likely_seconds(task.first, task.last); }

}  // namespace

std::uint64_t integers_in(const Stretches& stretches) {
  std::uint64_t integers = 0;
  for (const Stretch& stretch : stretches) integers += stretch.last - stretch.first + 1;
  return integers;
}

std::vector<SieveTask> tasks_in(const Stretches& stretches) {
  std::vector<SieveTask> tasks;
  for_each_task(stretches, [&](const SieveTask& task, const std::set<Residue>& classes) {
    for (const Residue& residue : classes)
      tasks.push_back({.first = task.first, .last = task.last, .residue = residue});
  });
  return tasks;
}

double core_seconds(const Stretches& stretches) {
  double seconds = 0;
  for_each_task(stretches,
                [&](const SieveTask& task, const auto& /*classes*/) { seconds += seconds_for(task); });
  return seconds;
}

Stretches stretches_to_decide(Engine& engine, const ClaimText& text, const Inputs& inputs) {
  const Claim claim = Claim::read(text);
  std::vector<Claim> parts;
  if (claim.statement) parts.push_back(claim);
  // A table needs the primes where its rows do, each taken as a claim of its own.
  for (const TableRow& row : claim.table) {
    if (Point::at(engine.primes().sieve_limit()) < row.from) break;
    parts.push_back(
        {{row.from, Point::infinity()}, step_bound(claim.function, Expr::scaled_number(row.eps))});
  }
  std::vector<Stretches> found(parts.size());
  parallel_for(parts.size(), [&](std::size_t i) {
    found[i] = stretches_to_attempt(engine.known_bounds(inputs), engine.primes(), parts[i]);
  });
  Stretches stretches;
  for (const Stretches& more : found) stretches.insert(stretches.end(), more.begin(), more.end());
  return stretches;
}

Stretches stretches_to_audit(const Certificate& certificate, std::uint64_t sieve_limit) {
  const Claim claim = Claim::read(certificate.claim);
  const PrimeSieve primes({.sieve_limit = sieve_limit});
  Stretches stretches;
  for (const Step& step : certificate.steps) {
    try {
      const Rule* rule = find_rule(step.rule);
      if (rule != nullptr && rule->needs != nullptr) add_needs(stretches, primes, rule->needs(step, claim));
    } catch (const LimitError&) {
      throw;
    } catch (const std::runtime_error&) {
      break;  // The audit rejects this step, and looks at none after it.
    }
  }
  return stretches;
}

std::vector<Stretches> shared_out(Stretches stretches, std::size_t count) {
  stretches = united(std::move(stretches));
  if (integers_in(stretches) > most_in_all) {
    throw LimitError("the job sieves more than 10^17 integers, which is the limit of a merge");
  }
  const double share = core_seconds(stretches) / static_cast<double>(count);
  std::vector<Stretches> shards(count);
  double before = 0;
  for_each_task(stretches, [&](const SieveTask& task, const std::set<Residue>& classes) {
    const double seconds = seconds_for(task);
    Stretches& shard = shards[std::min(count - 1, static_cast<std::size_t>((before + seconds / 2) / share))];
    before += seconds;
    if (shard.empty() || shard.back().last + 1 < task.first)
      shard.push_back({.first = task.first, .last = task.last, .classes = classes});
    shard.back().last = task.last;
  });
  if (std::ranges::any_of(shards, [](const Stretches& s) { return integers_in(s) > most_in_a_shard; })) {
    throw LimitError("a shard would hold more than 2*10^15 integers, which is the limit; use more shards");
  }
  return shards;
}

}  // namespace pntcert
