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
};

// The one term at x that a bound speaks of, where psi(x) and theta(x) together count as their difference.
Expr subject_of(const Statement& bound);
// Of a bound that is true on the range.
Envelope solved(const Statement& bound, const Range& range);
// With `psi(g) - theta(g)` as one term.
Expr with_differences(const Expr& e);

// That the link is defined and true on the range, for all values of its terms that the envelopes allow.
// These hold on the range, and their terms and the link's have arguments that are defined there.
void show_implied(const Link& link, const std::vector<Envelope>& envelopes, const Range& range);

}  // namespace recheck
