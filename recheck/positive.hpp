// The sign of an expression in x alone, on a range. A function that is named show_... returns only if it has
// shown its claim. It rejects if it finds a point where that fails, and otherwise stops as not covered.
#pragma once

#include "algebra.hpp"
#include "range.hpp"
#include "taylor.hpp"

namespace recheck {

// That e > 0, or e >= 0. It must be known to be defined on the whole range, its ends included, though nothing
// is claimed at an end that is open.
void show_positive(const Expr& e, bool strict, const Range& range, OpenEnds open = {});
// The same by the method of docs/rules/calculus.md, from one end.
void show_by_derivatives(const Expr& e, bool strict, const Range& range, bool right, int derivatives);
// 1 or -1 if e is shown to have that sign, and otherwise 0.
int sign_on(const Expr& e, const Range& range);
bool vanishes(const Expr& e, const Range& range);

// Shows that e is defined, by asking `positive` about its parts, the inner ones first.
using Positive = std::function<void(const Expr& e, bool strict)>;
void show_defined(const Expr& e, const Range& range, const Positive& positive);
void show_defined(const Expr& e, const Range& range);

// The two methods behind show_positive. L is log x, and s is shown to be above 0.
void show_on_cells(const Algebra& algebra, const Sum& s, const Interval& L);
void show_on_tail(const Algebra& algebra, const Sum& s, const Interval& start);
void show_cell_by_cell(const OnCell& f, const Interval& whole, const std::string& label);
Taylor series_of(const Algebra& algebra, const Sum& s, const Interval& L, std::size_t order);
// s over some positive number, at one point.
Interval scaled_value(const Algebra& algebra, const Sum& s, const Interval& L);

}  // namespace recheck
