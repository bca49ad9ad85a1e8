// Whether an inequality in any number of terms follows from a bound on each. The terms are removed one by
// one, each by the worst value that its envelope allows. docs/rules/general.md has the method.
#pragma once

#include <vector>

#include "core/compare/implication.hpp"

namespace pntcert {

constexpr long terms_budget = 8 * comparison_budget;

// The envelope, which is in x and holds on `range`, is to be taken at the term's argument.
struct TermBound {
  Term term;
  Envelope envelope;
  Range range;
};

// Refuses unless each argument stays within the range of its bound, and the link is defined and true at every
// x of the range for all values of the terms that the bounds allow.
void require_implied(const Link& link, const std::vector<TermBound>& known, const Range& range, long order,
                     long budget = terms_budget);
void require_implied(const Statement& statement, const std::vector<TermBound>& known, const Range& range,
                     long order, long budget = terms_budget);

}  // namespace pntcert
