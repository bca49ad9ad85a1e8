// Whether an expression in x is positive on a range, which may be unbounded. This is the one prover, and it
// knows nothing of the primes. docs/rules/general.md describes the method.
#pragma once

#include "core/base/errors.hpp"
#include "core/language/point.hpp"

namespace pntcert {

// The work that one comparison may do; a unit is a fraction of a microsecond. A search uses less, so that
// what it finds also passes on a build whose balls are a little wider.
constexpr long comparison_budget = 1'000'000;

// How far log, exp, powers and the special functions may be expanded.
constexpr long highest_order = 16;

// Shown if `expr` is defined on the range, and positive or, if not `strict`, identically 0.
Outcome check_positive(const Expr& expr, bool strict, const Range& range, long order = 1,
                       long budget = comparison_budget);

}  // namespace pntcert
