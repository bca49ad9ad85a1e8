// Inequalities with terms, from what is known of each term.
#pragma once

#include "positive.hpp"

namespace recheck {

struct Side {
  Expr value;
  bool strict = false;
};

// lower <= term <= upper, for each of its sides.
struct Envelope {
  Envelope at(const Expr& argument) const;

  Expr term;
  std::vector<Side> lower, upper;
  bool partial = false;  // a link of the premise could not be solved, and is left out
  bool tie = false;      // its term is removed before the others
};

// The one term at x that a bound speaks of, where psi(x) and theta(x) together count as their difference.
Expr subject_of(const Statement& bound);
// Of a bound that is true on the range.
Envelope solved(const Statement& bound, const Range& range);
// From the links of a statement in which the term stands alone on one side.
Envelope sides_beside(const Statement& statement, const Expr& term);
// With `psi(g) - theta(g)` as one term.
Expr with_differences(const Expr& e);

// That the link is defined and true on the range, for all values of its terms that the envelopes allow.
// These hold on the range, and their terms and the link's have arguments that are defined there.
void show_implied(const Link& link, const std::vector<Envelope>& envelopes, const Range& range);
// That an expression is defined for all such values.
void show_defined_within(const Expr& e, const std::vector<Envelope>& envelopes, const Range& range);
// How many terms and floors it holds.
std::ptrdiff_t nesting(const Expr& e);

}  // namespace recheck
