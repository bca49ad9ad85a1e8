// Statements that are checked against the primes.
#pragma once

#include "range.hpp"
#include "values.hpp"

namespace recheck {

// That the statement is defined and true at every real x of a finite range, or at every whole n.
void show_by_primes(const Statement& statement, const Range& range, const Horizon& horizon = {});

// Exactly, on a range that is short or one point. The right end is left out if it is open.
void show_exactly(const std::vector<Link>& links, const Range& range, bool open_end = false,
                  const Horizon& horizon = {});

// The value of a term at a constant.
Expr value_of_term(const Counting& f, const Expr& argument);

}  // namespace recheck
