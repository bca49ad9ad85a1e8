// The rules that hold no number theory: they bring in an assumption, compare a bound with a statement,
// and put ranges together. docs/rules/general.md specifies them.
#pragma once

#include <span>

#include "certs/rules/rule.hpp"
#include "core/compare/near_end.hpp"
#include "core/compare/terms.hpp"

namespace pntcert::rules {

Fact assume(StepInput& step);
Fact table_row(StepInput& step);
Fact compare(StepInput& step);
Fact relax(StepInput& step);
Fact witness_bound(StepInput& step);
Fact compare_terms(StepInput& step);
Fact witness_terms(StepInput& step);
Fact near_end(StepInput& step);
Fact join(StepInput& step);
Fact rows(StepInput& step);

// The values of the functions of the primes, as near-end takes them.
LevelAt levels_from(PrimeSieve& primes);

// The first `count` premises, each as a bound on the term that its parameter term1, term2, ... names.
std::vector<TermBound> bounds_on_terms(StepInput& step, std::size_t count);
// For a reader: the two sides of a link at x, given bounds on its terms. They may be too wide to show a
// failure.
Counterexample enclosed_sides(const Statement& statement, std::size_t link, const Point& x,
                              const std::vector<TermBound>& known);

// The rows of a claim's table that may be the last to have started somewhere in [range.from, range.to).
std::span<const TableRow> rows_in_force(const std::vector<TableRow>& table, const Range& range);
// Whether each of them is shown to be at least `segment`, wherever in the range it is in force.
bool respects_rows(const Segment& segment, const std::vector<TableRow>& table, const Range& range);

}  // namespace pntcert::rules
