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
Fact relax(StepInput& step);
Fact compare_terms(StepInput& step);
Fact witness_terms(StepInput& step);
Fact calculus(StepInput& step);
Fact witness_calculus(StepInput& step);
Fact near_end(StepInput& step);
Fact join(StepInput& step);
Fact rows(StepInput& step);

// The values of the functions of the primes, as near-end takes them.
LevelAt levels_from(PrimeSieve& primes);

// The link of the claim that the parameter `link` names, counted from 0.
std::size_t refuted_link(StepInput& step);
// What a premise says of the term that it is named for.
TermBound bound_from(const Fact& premise, const Term& term, bool is_tie);
// The first `count` premises, each for the term that its parameter term1 or tie1, term2 or tie2, ... names.
std::vector<TermBound> bounds_on_terms(StepInput& step, std::size_t count, const Statement& statement);
// Refuses unless the bounds show that this link of the claim fails at the step's point.
Counterexample refuted_by(StepInput& step, std::size_t link, const std::vector<TermBound>& known, long order);
// For a reader: the two sides of a link at x, given bounds on its terms. They may be too wide to show a
// failure.
Counterexample enclosed_sides(const Statement& statement, std::size_t link, const Point& x,
                              const std::vector<TermBound>& known);

// The rows of a claim's table that may be the last to have started somewhere in [range.from, range.to).
std::span<const TableRow> rows_in_force(const std::vector<TableRow>& table, const Range& range);
// Whether each of them is shown to be at least `segment`, wherever in the range it is in force.
bool respects_rows(const Segment& segment, const std::vector<TableRow>& table, const Range& range);

}  // namespace pntcert::rules
