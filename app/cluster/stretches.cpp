#include "app/cluster/stretches.hpp"

#include <algorithm>
#include <string>

#include "core/base/errors.hpp"
#include "core/language/parse.hpp"
#include "core/numbers/parallel.hpp"
#include "core/primes/values.hpp"
#include "core/walk/check.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {
namespace {

// A merge holds every piece in memory, and a shard is one file within limits::file_bytes.
constexpr std::uint64_t most_in_all = 100'000'000'000'000'000;
constexpr std::uint64_t most_in_a_shard = 2'000'000'000'000'000;
// Most false claims fail by here, and then there is nothing for a cluster to do.
constexpr long first_look = 100'000'000;

Stretch stretch_of_walk(PrimeFunction f, const Range& range, std::uint64_t limit) {
  const std::uint64_t to = bracket(range.to, limit).above.floor().to_uint64().value();
  const std::uint64_t from = bracket(range.from, limit).below.floor().to_uint64().value();
  return {walk_start(f, from), SieveTask::at(to, to).last};
}

std::optional<Stretch> stretch_to_attempt(KnownBounds& known_bounds, PrimeSieve& primes,
                                          const Statement& statement, const Range& range) {
  const std::optional<PrimeFunction> f = statement.function();
  std::optional<Range> part = f ? range_left_to_primes(known_bounds, primes, statement, range) : std::nullopt;
  if (!part) return std::nullopt;
  if (const Point early = Point::at(first_look); part->from < early && early < part->to) {
    const std::optional<WalkFailure> failure = first_walk_failure(primes, statement, {part->from, early});
    if (failure && failure->kind != WalkFailure::Kind::too_close) part->to = early;
  }
  return stretch_of_walk(*f, *part, primes.sieve_limit());
}

// The function whose walk the step asks for, if any. pi at one point needs none.
std::optional<PrimeFunction> function_walked(const Step& step, const Claim& claim) {
  if (step.rule == "anchor" && step.uses.empty()) return PrimeFunction::theta;
  if (step.rule != "primes" && step.rule != "witness") return std::nullopt;
  const auto own = step.params.find("statement");
  const std::optional<Statement> statement =
      own == step.params.end() ? claim.statement : parse_statement(own->second);
  const std::optional<PrimeFunction> f = statement ? statement->function() : std::nullopt;
  return step.rule == "witness" && f == PrimeFunction::pi ? std::nullopt : f;
}

Stretches united(Stretches stretches) {
  std::ranges::sort(stretches, {}, &Stretch::first);
  Stretches result;
  for (const Stretch& stretch : stretches) {
    if (result.empty() || result.back().last + 1 < stretch.first) result.push_back(stretch);
    result.back().last = std::max(result.back().last, stretch.last);
  }
  return result;
}

template <class Visit>
void for_each_task(const Stretches& stretches, const Visit& visit) {
  for (const Stretch& stretch : stretches) {
    for (std::uint64_t n = stretch.first; n <= stretch.last;) {
      const SieveTask task = SieveTask::at(n, stretch.last);
      visit(task);
      n = task.last + 1;
    }
  }
}

double seconds_for(const SieveTask& task) {
  return static_cast<double>(task.length()) / likely_sieve_rate(static_cast<double>(task.first));
}

}  // namespace

std::uint64_t integers_in(const Stretches& stretches) {
  std::uint64_t integers = 0;
  for (const Stretch& stretch : stretches) integers += stretch.last - stretch.first + 1;
  return integers;
}

std::vector<SieveTask> tasks_in(const Stretches& stretches) {
  std::vector<SieveTask> tasks;
  for_each_task(stretches, [&](const SieveTask& task) { tasks.push_back(task); });
  return tasks;
}

double core_seconds(const Stretches& stretches) {
  double seconds = 0;
  for_each_task(stretches, [&](const SieveTask& task) { seconds += seconds_for(task); });
  return seconds;
}

Stretches stretches_to_decide(Engine& engine, const ClaimText& text, const Inputs& inputs) {
  const Claim claim = Claim::read(text);
  std::vector<std::pair<Statement, Range>> parts;
  if (claim.statement) parts.emplace_back(*claim.statement, claim.range);
  // A table needs the primes where its rows do, each taken as a claim of its own.
  for (const TableRow& row : claim.table) {
    if (Point::at(engine.primes().sieve_limit()) < row.from) break;
    parts.emplace_back(step_bound(claim.function, Expr::scaled_number(row.eps)),
                       Range{row.from, Point::infinity()});
  }
  std::vector<std::optional<Stretch>> found(parts.size());
  parallel_for(parts.size(), [&](std::size_t i) {
    found[i] =
        stretch_to_attempt(engine.known_bounds(inputs), engine.primes(), parts[i].first, parts[i].second);
  });
  Stretches stretches;
  for (const std::optional<Stretch>& stretch : found) {
    if (stretch) stretches.push_back(*stretch);
  }
  return stretches;
}

Stretches stretches_to_audit(const Certificate& certificate, std::uint64_t sieve_limit) {
  const Claim claim = Claim::read(certificate.claim);
  Stretches stretches;
  for (const Step& step : certificate.steps) {
    try {
      const std::optional<PrimeFunction> f = function_walked(step, claim);
      if (!f) continue;
      const Range range = Range::checked(Point::parse(step.from), Point::parse(step.to));
      stretches.push_back(stretch_of_walk(*f, range, sieve_limit));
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
  for_each_task(stretches, [&](const SieveTask& task) {
    const double seconds = seconds_for(task);
    Stretches& shard = shards[std::min(count - 1, static_cast<std::size_t>((before + seconds / 2) / share))];
    before += seconds;
    if (shard.empty() || shard.back().last + 1 < task.first) shard.push_back({task.first, task.last});
    shard.back().last = task.last;
  });
  if (std::ranges::any_of(shards, [](const Stretches& s) { return integers_in(s) > most_in_a_shard; })) {
    throw LimitError("a shard would hold more than 2*10^15 integers, which is the limit; use more shards");
  }
  return shards;
}

}  // namespace pntcert
