// The rules that turn one statement into another: from theta or the known gaps to primes in an interval,
// from there to the next prime, and from real x to whole n. docs/rules/deductions.md specifies and proves
// them. The search builds its premises with the same functions that the rules check them with.
#pragma once

#include <optional>
#include <vector>

#include "certs/rules/rule.hpp"
#include "core/compare/terms.hpp"

namespace pntcert::rules {

Fact interval_from_theta(StepInput& step);
Fact largest_gap(StepInput& step);
Fact wider_interval(StepInput& step);
Fact next_prime(StepInput& step);
Fact at_integers(StepInput& step);
Fact at_primes(StepInput& step);
Fact monotone(StepInput& step);
Fact roots_of_psi(StepInput& step);
Fact contradiction(StepInput& step);

// The most primes that an interval may be said to hold, and the largest |c| in prime(n + c).
constexpr long most_primes = 1'000'000;

// A statement in x that is true wherever (start, end] holds `count` primes. For pi it says just that.
struct PrimeInterval {
  PrimeFunction function;
  Expr start;
  Expr end;
  long count = 1;

  static std::optional<PrimeInterval> match(const Statement& statement);
  // The premise of `interval-from-theta`.
  Statement on_theta() const;
  // Refuses unless an assumption of kind `prime-gap` gives the primes on the range.
  void require_from_gaps(const Assumption& gaps, const Range& range, long budget = comparison_budget) const;
  // Refuses unless, on the range, it contains an interval from its start that `known` speaks of.
  void require_from_narrower(const Inequality& known, const Range& range,
                             long budget = comparison_budget) const;
};

// A statement in x, and each prime(pi(x) + k) in it.
struct NextPrimes {
  Statement statement;
  std::vector<Term> primes{};
  std::vector<long> steps{};  // each k

  static NextPrimes of(const Statement& statement);
  // x < prime <= end for each of them, on the range.
  std::vector<TermBound> bounds(const Expr& end, const Range& range) const;
};

// Whether the statement is f(a) <= f(b), and follows on the range from the order of a and b.
Outcome check_monotone(const Statement& statement, const Range& range);

constexpr long most_roots = 16;

// psi(g) is the sum of theta at the roots of g, of which these are the first: g, sqrt(g), and so on.
struct RootsOfPsi {
  std::vector<Expr> roots;

  // psi(g) lies between the sum over these and that plus a bound on the rest.
  Statement statement() const;
  Outcome check(const Range& range) const;
};

// A statement in n, read at x = prime(n + shift) or, with no shift, at x = n.
struct RealForm {
  Statement statement;
  std::optional<long> shift;

  // Refuses a statement in x, and prime(t) unless t is n plus or minus a whole number.
  static RealForm of(const Statement& in_n);
};

}  // namespace pntcert::rules
