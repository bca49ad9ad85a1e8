// Whether an inequality follows from a bound on its prime-counting function, over a whole range that may
// be unbounded. This is the one place where step bounds and curves meet a claim.
#pragma once

#include <optional>

#include "core/bounds/bounds.hpp"

namespace pntcert {

// The work that one comparison may do; a unit is a fraction of a microsecond. A search uses less, so that
// what it finds also passes on a build whose balls are a little wider.
constexpr long comparison_budget = 1'000'000;

// How far log, exp, powers and li may be expanded.
constexpr long highest_order = 16;

// Refuses unless `expr`, which holds no prime-counting function, is defined on the range, and positive or,
// if not `strict`, identically 0.
void require_positive(const Expr& expr, bool strict, const Range& range, long order = 1,
                      long budget = comparison_budget);
// Whether two constants are defined and equal by the laws of powers and logarithms, as log(6) and
// log(2) + log(3) are. A function of the primes at a number is equal only to itself.
bool plainly_equal(const Expr& a, const Expr& b);

// Refuses unless `link` is defined and true at every x of the range for every value of f(x) within
// `known`. If the link holds no prime-counting term, `known` may be absent.
void require_implied(const Link& link, const std::optional<Envelope>& known, const Range& range,
                     long budget = comparison_budget);
void require_implied(const Statement& statement, const std::optional<Envelope>& known, const Range& range,
                     long budget = comparison_budget);
void require_implied(const Segment& segment, const Envelope& known, long budget = comparison_budget);

}  // namespace pntcert
