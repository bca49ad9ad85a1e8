// The sentences for the rules of certs/rules/deductions.
#include <string>

#include "app/results/enclosure.hpp"
#include "app/results/explain/sentence.hpp"
#include "certs/rules/deductions/rules.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::results::explain {
namespace {

Sentence tell_interval_from_theta(const CheckedStep& /*step*/) {
  return {"The function $theta$ rises only at a prime $p$, and there by $log(p)$. So #1 gives #0."};
}

Sentence tell_largest_gap(const CheckedStep& /*step*/) {
  return {"By @* the gaps between the primes are short enough to give #0."};
}

Sentence tell_wider_interval(const CheckedStep& /*step*/) {
  return {"The interval contains that of #1, taken at its start, which gives #0."};
}

Sentence tell_next_prime(const CheckedStep& step) {
  if (step.premises.size() == 1)
    return {"The next primes after $x$ lie in the interval of #1, which gives #0."};
  return {
      "The next primes after $x$ lie in the interval of the last of #*. With the other bounds, that gives "
      "#0."};
}

Sentence tell_at_integers(const CheckedStep& /*step*/) { return {"At $x = n$, #1 gives #0."}; }

Sentence tell_at_primes(const CheckedStep& step) {
  const long shift = rules::RealForm::of(std::get<Inequality>(step.fact).statement).shift.value();
  const std::string index =
      shift == 0 ? "n" : (shift > 0 ? "n + " + std::to_string(shift) : "n - " + std::to_string(-shift));
  const Range& reals = std::get<Inequality>(*step.premises.at(0)).range;
  const auto count_at = [&](std::size_t premise, const Point& x, bool upper) {
    const Envelope known = envelope_of(*step.premises.at(premise));
    const Ball count = evaluate((upper ? known.upper : known.lower).value().bound, {x.x()});
    // Enough digits to set it against the first or last n.
    constexpr int digits = 24;
    const Enclosure ends = enclose(upper ? floor(count.upper()) : -floor(-count.lower()), digits);
    return inline_formula("pi(" + x.text() + (upper ? ") <= " + ends.upper : ") >= " + ends.lower));
  };
  Prose text = "By #2, " + count_at(1, reals.from, true);
  if (!reals.to.is_infinite()) text += ", and by #3, " + count_at(2, reals.to, false);
  return {text + ". So " + inline_formula("x = prime(" + index + ")") +
          " lies in the range of #1, and there " + inline_formula("pi(x) = " + index) + ". That gives #0."};
}

Sentence tell_monotone(const CheckedStep& /*step*/) {
  return {"The function is monotone, so the order of the two arguments gives #0."};
}

Sentence tell_roots_of_psi(const CheckedStep& /*step*/) {
  return {
      "Chebyshev's $psi(x)$ is the sum of $theta(x)$ over x and its roots. His bound on the later terms "
      "gives #0."};
}

Sentence tell_contradiction(const CheckedStep& /*step*/) { return {"At this point #1 says #0."}; }

}  // namespace

std::vector<RuleSentence> deduction_sentences() {
  return {{"interval-from-theta", tell_interval_from_theta},
          {"largest-gap", tell_largest_gap},
          {"wider-interval", tell_wider_interval},
          {"next-prime", tell_next_prime},
          {"at-integers", tell_at_integers},
          {"at-primes", tell_at_primes},
          {"monotone", tell_monotone},
          {"roots-of-psi", tell_roots_of_psi},
          {"contradiction", tell_contradiction}};
}

}  // namespace pntcert::results::explain
