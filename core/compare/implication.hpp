// Whether an inequality follows from a bound on its prime-counting function, over a whole range that may
// be unbounded. This is the one place where step bounds and curves meet a claim.
#pragma once

#include <optional>

#include "core/bounds/bounds.hpp"

namespace pntcert {

// The work that one comparison may do; a unit is a fraction of a microsecond. A search uses less, so that
// what it finds also passes on a build whose balls are a little wider.
constexpr long comparison_budget = 1'000'000;

// Refuses unless `link` is defined and true at every x of the range for every value of f(x) within
// `known`. The caller has checked that f(x) is the only prime-counting term in the link; if there is
// none, `known` may be absent.
void require_implied(const Link& link, const std::optional<Envelope>& known, const Range& range,
                     long budget = comparison_budget);
void require_implied(const Statement& statement, const std::optional<Envelope>& known, const Range& range,
                     long budget = comparison_budget);
void require_implied(const Segment& segment, const Envelope& known, long budget = comparison_budget);

}  // namespace pntcert
