#include "app/results/wider_set.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "app/read/job.hpp"
#include "certs/assumptions/trust.hpp"
#include "verify/cover/attempt.hpp"

namespace pntcert::results {
namespace {

// A hint is not worth more than a fraction of a second of sieving.
constexpr std::uint64_t longest_walk_for_a_hint = 1'000'000'000;

bool is_wider(const InputSet& set, const InputSet& inputs) {
  return set.assumptions.size() > inputs.assumptions.size() &&
         std::ranges::none_of(set.assumptions, &Assumption::has_erratum) &&
         std::ranges::all_of(inputs.assumptions, [&](const Assumption& given) {
           return std::ranges::any_of(set.assumptions,
                                      [&](const Assumption& ours) { return ours.says_the_same(given); });
         });
}

}  // namespace

std::optional<std::string> wider_set_that_proves(const Decision& decision, const InputSet& inputs,
                                                 const PrimeSieve& primes) {
  const std::vector<Gap>& gaps = decision.certificate.gaps;
  if (gaps.empty() || std::ranges::any_of(gaps, [](const Gap& gap) { return gap.factor.empty(); }))
    return std::nullopt;
  std::vector<Inputs> sets;
  for (const std::string& name : shipped_input_sets()) {
    if (Inputs set = load_inputs(name); is_wider(*set, inputs)) sets.push_back(std::move(set));
  }
  std::ranges::stable_sort(sets, {}, [](const Inputs& set) {
    return std::pair(trust_in(set->assumptions, {set.get(), 1}).standing, set->assumptions.size());
  });
  PrimeSieve few({.sieve_limit = std::min(primes.sieve_limit(), longest_walk_for_a_hint)});
  Engine engine(few);
  for (const Inputs& set : sets) {
    if (can_prove(engine.known_bounds(set), few, decision.certificate.claim)) return set->name;
  }
  return std::nullopt;
}

}  // namespace pntcert::results
