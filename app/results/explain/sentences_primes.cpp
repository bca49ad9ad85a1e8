// The sentences for the rules of certs/rules/primes and certs/rules/progressions.
#include "app/results/explain/sentence.hpp"

namespace pntcert::results::explain {
namespace {

Sentence tell_primes(const CheckedStep& step) {
  const bool is_whole = std::get<Inequality>(step.fact).statement.is_on_whole_numbers();
  Sentence sentence{
      is_whole ? "A check against the primes themselves, at every whole $n$, gives #0."
               : "A check against the primes themselves, at each jump and between the jumps, gives #0."};
  if (!step.param("horizon").empty())
    sentence.text += " From the argument " + inline_formula(step.param("horizon")) +
                     " on, Chebyshev's bounds stand in for them.";
  return sentence;
}

Sentence tell_witness(const CheckedStep& /*step*/) { return {"The primes themselves give #0."}; }

Sentence tell_progression(const CheckedStep& /*step*/) { return {"For one residue class, @* gives #0."}; }

Sentence tell_part_of_sum(const CheckedStep& /*step*/) {
  return {"A residue class has only some of the terms of the sum in #1, and so #0."};
}

Sentence tell_psi_in_class(const CheckedStep& step) {
  return {"The higher powers in one class add no more than all of them do. So #1 and #2 bound " +
          inline_formula(step.param("term")) + " on both sides."};
}

}  // namespace

std::vector<RuleSentence> prime_sentences() {
  return {{"primes", tell_primes},
          {"witness", tell_witness},
          {"progression", tell_progression},
          {"part-of-sum", tell_part_of_sum},
          {"psi-in-class", tell_psi_in_class}};
}

}  // namespace pntcert::results::explain
