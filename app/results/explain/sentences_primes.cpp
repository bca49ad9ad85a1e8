// The sentences for the rules of certs/rules/primes.
#include "app/results/explain/sentence.hpp"

namespace pntcert::results::explain {
namespace {

Sentence tell_primes(const CheckedStep& step) {
  const bool is_whole = std::get<Inequality>(step.fact).statement.is_on_whole_numbers();
  return {is_whole ? "A check against the primes themselves, at every whole $n$, gives #0."
                   : "A check against the primes themselves, at each jump and between the jumps, gives #0."};
}

Sentence tell_witness(const CheckedStep& /*step*/) { return {"The primes themselves give #0."}; }

}  // namespace

std::vector<RuleSentence> prime_sentences() { return {{"primes", tell_primes}, {"witness", tell_witness}}; }

}  // namespace pntcert::results::explain
