#include "app/results/theorem.hpp"

#include <algorithm>

#include "app/io/terminal.hpp"
#include "app/results/conclusion.hpp"
#include "app/results/prose/assumptions.hpp"
#include "app/results/request.hpp"
#include "certs/rules/deductions/rules.hpp"

namespace pntcert::results {
namespace {

// Nothing unless the statement says just that an interval holds so many primes.
std::optional<Prose> primes_in_words(const Statement& statement) {
  const std::optional<rules::PrimeInterval> interval = rules::PrimeInterval::match(statement);
  // psi also rises at the higher powers of primes.
  if (!interval || interval->function == PrimeFunction::psi) return std::nullopt;
  return (interval->count == 1 ? "there is a prime"
                               : "there are at least " + std::to_string(interval->count) + " primes") +
         " $p$ with " + formula_of_any_length(interval->start.text() + " < p <= " + interval->end.text());
}

}  // namespace

Theorem theorem_of(const Claim& claim, const std::optional<Counterexample>& counterexample) {
  if (!claim.statement)
    return {"In each row, " + inline_formula(Expr::error(claim.function).text() + " <= eps") +
            " for all $x >= x0$."};
  const bool is_whole = claim.statement->is_on_whole_numbers();
  const std::string variable = is_whole ? "n" : "x";
  const Prose all = (is_whole ? "all integers " : "all real ") +
                    inline_formula(range_formula(claim.range, variable, claim.from_open, claim.to_open));
  const std::optional<Prose> words = primes_in_words(*claim.statement);
  if (!counterexample)
    return words ? Theorem{"For " + all + ", " + *words + "."}
                 : Theorem{"For " + all + ",", claim.statement, "."};
  const Prose failure = ": it fails at " + inline_formula(variable + " = " + counterexample->x.text()) + ".";
  if (words) return {"It is not true for " + all + " that " + *words + failure};
  return {"The inequality", claim.statement, " does not hold for " + all + failure};
}

std::string title_of(const ClaimText& claim) {
  const std::string id = claim.id == lone_claim_id ? "" : claim.id;
  return id + (id.empty() || claim.source.empty() ? "" : "; ") + claim.source;
}

Prose notation_in(const std::vector<std::string>& statements) {
  const auto has = [&](const char* name) {
    return std::ranges::any_of(statements,
                               [&](const std::string& one) { return one.find(name) != std::string::npos; });
  };
  std::vector<Prose> errors;
  for (const PrimeFunction& f : {PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi})
    errors.push_back(inline_formula(Expr::error(f).text() + " = " + expand_errors(Expr::error(f)).text()));
  Prose text = "We write " + enumerated(errors) + ", with $Li(x) = li(x) - li(2)$.";
  if (has("prime(")) text += " The $n$-th prime is $prime(n)$.";
  for (const auto& [name, meaning] : constant_meanings) {
    if (has(name)) text += " Here " + inline_formula(name) + " is " + meaning + ".";
  }
  return text;
}

Prose notation_in(const Claim& claim) {
  return notation_in(claim.statement ? std::vector{claim.statement->text()} : std::vector<std::string>{});
}

std::vector<std::size_t> NumberedAssumptions::add(const Basis& basis,
                                                  const std::vector<Assumption>& assumptions) {
  basis_.include(basis);
  std::vector<std::size_t> numbers;
  for (const Assumption& assumption : assumptions) {
    const auto is_it = [&](const Assumption& other) { return other.says_the_same(assumption); };
    auto entry = std::ranges::find_if(list_, is_it, &Entry::assumption);
    if (entry == list_.end()) {
      const auto known = std::ranges::find_if(basis.known, is_it);
      const bool is_given = known != basis.known.end();
      entry = list_.insert(entry, {is_given ? *known : assumption, is_given});
    }
    numbers.push_back(static_cast<std::size_t>(entry - list_.begin()) + 1);
  }
  return numbers;
}

std::string in_ranges(std::vector<std::size_t> numbers,
                      const std::function<std::string(std::size_t)>& label) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  std::vector<std::string> parts;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    if (last == first + 1) last = first;
    parts.push_back(label(numbers[first]) + (last > first ? " to " + label(numbers[last]) : ""));
  }
  return enumerated(parts);
}

}  // namespace pntcert::results
