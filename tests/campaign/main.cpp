// Puts seeded random claims to the engine and counts its verdicts. Prints TAP, a line for each family, after
// the slowest cases.
//
//   campaign-claims COUNT [SEED]
#include <chrono>
#include <cstdio>
#include <functional>
#include <iterator>
#include <map>
#include <mutex>

#include "app/read/job.hpp"
#include "core/language/parse.hpp"
#include "core/numbers/parallel.hpp"
#include "tests/campaign/trial.hpp"
#include "verify/engine/engine.hpp"
#include "verify/proof/compare_terms.hpp"

namespace pntcert {
namespace {

constexpr std::size_t slowest_shown = 5;

struct Tally {
  long claims = 0;
  long proved = 0;
  long refuted = 0;
  long true_but_undecided = 0;
  long wrong = 0;
};

// A comparison can only prove.
Verdict compared(const campaign::Trial& trial) {
  const Statement statement = parse_statement(trial.statement);
  const Range range{Point::parse(trial.from), Point::parse(trial.to)};
  std::vector<TermBound> known;
  for (const campaign::Premise& premise : trial.premises) {
    known.push_back({Term::of(parse_expression(premise.term)).value(),
                     Envelope::of(parse_statement(premise.statement)),
                     {Point::at(2), Point::infinity()}});
  }
  return least_order(statement.links(), known, range, low_order).order ? Verdict::proved : Verdict::undecided;
}

int run_campaign(std::size_t count, std::uint64_t seed) {
  PrimeSieve primes;
  Engine engine(primes);
  const std::vector<Inputs> sets{load_inputs(default_inputs), load_inputs("none"), load_inputs("latest"),
                                 load_inputs("rh")};
  std::mutex mutex;
  std::map<std::string, Tally> tallies;
  std::multimap<double, std::string, std::greater<>> slowest;  // by the seconds
  parallel_for(count, [&](std::size_t i) {
    campaign::Random random(seed * 1'000'000'007 + i);
    const campaign::Trial trial = i % 200 == 0 ? campaign::claim_false_far_out(random)
                                               : (i % 20 == 1 ? campaign::comparison_far_out(random)
                                                              : campaign::claim_on_small_primes(random));
    const Inputs& inputs = campaign::one_of(random, sets);
    const auto start = std::chrono::steady_clock::now();
    const Verdict verdict =
        trial.premises.empty()
            ? engine.decide({"claim", trial.statement, trial.from, trial.to}, inputs).verdict()
            : compared(trial);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    const bool wrong = verdict == (trial.is_true ? Verdict::refuted : Verdict::proved);
    const std::lock_guard lock(mutex);
    Tally& tally = tallies[trial.family];
    ++tally.claims;
    tally.proved += verdict == Verdict::proved ? 1 : 0;
    tally.refuted += verdict == Verdict::refuted ? 1 : 0;
    tally.true_but_undecided += verdict == Verdict::undecided && trial.is_true ? 1 : 0;
    tally.wrong += wrong ? 1 : 0;
    const std::string line = name_of(verdict) + " under " + inputs->name + ": " + trial.statement + " on [" +
                             trial.from + ", " + trial.to + "]";
    const bool is_decidable =
        trial.premises.empty() && trial.to != "inf" && trial.family != campaign::blurred_ends;
    if (wrong || (verdict == Verdict::undecided && is_decidable)) std::printf("# %s\n", line.c_str());
    slowest.emplace(taken.count(), line);
    if (slowest.size() > slowest_shown) slowest.erase(std::prev(slowest.end()));
  });
  for (const auto& [seconds, line] : slowest) std::printf("# slowest, %.2f s: %s\n", seconds, line.c_str());
  std::printf("1..%zu\n", tallies.size());
  bool passed = true;
  for (const auto& [family, tally] : tallies) {
    // An engine that proved nothing would never be wrong.
    const bool ok = tally.wrong == 0 && (tally.proved > 0 || family == "false far out");
    std::printf("%s - %s: %ld claims, %ld proved, %ld refuted, %ld true but undecided, %ld wrong\n",
                ok ? "ok" : "not ok", family.c_str(), tally.claims, tally.proved, tally.refuted,
                tally.true_but_undecided, tally.wrong);
    passed = passed && ok;
  }
  return passed ? 0 : 1;
}

}  // namespace
}  // namespace pntcert

int main(int count, char** words) {
  if (count < 2 || count > 3) {
    std::fputs("usage: campaign-claims COUNT [SEED]\n", stderr);
    return 2;
  }
  return pntcert::run_campaign(std::stoull(words[1]), count == 3 ? std::stoull(words[2]) : 1);
}
