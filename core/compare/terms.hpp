// Whether an inequality in any number of terms follows from a bound on each. This is the one place where
// bounds meet a claim. The terms are removed one by one, each by the worst value that its bounds allow, and
// the prover does the rest. docs/rules/general.md has the method.
#pragma once

#include <optional>
#include <vector>

#include "core/bounds/bounds.hpp"
#include "core/compare/positive.hpp"

namespace pntcert {

constexpr long terms_budget = 8 * comparison_budget;

// The envelope, which is in x and holds on `range`, is to be taken at the term's argument.
struct TermBound {
  Term term;
  Envelope envelope;
  Range range;
  // The envelope is instead in the variable of the comparison, may hold other terms, and holds wherever that
  // variable is in `range`.
  bool is_tie = false;
};

// Shown if each argument stays within the range of its bound, and the link is defined and true at every x of
// the range for all values of the terms that the bounds allow.
Outcome check_implied(const Link& link, const std::vector<TermBound>& known, const Range& range,
                      long order = 1, long budget = terms_budget);
Outcome check_implied(const Statement& statement, const std::vector<TermBound>& known, const Range& range,
                      long order = 1, long budget = terms_budget);
// `known` holds on the segment's range.
Outcome check_implied(const Segment& segment, const Envelope& known, long budget = terms_budget);

// Whether two constants are defined and equal by the laws of powers and logarithms, as log(6) and
// log(2) + log(3) are. A function of the primes at a number is equal only to itself.
bool plainly_equal(const Expr& a, const Expr& b);

}  // namespace pntcert
