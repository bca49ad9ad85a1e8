// The three shapes in which bounds on a counting function are passed from one theorem to the next.
#pragma once

#include <optional>

#include "core/language/point.hpp"
#include "core/language/statement.hpp"
#include "core/numbers/decimal.hpp"

namespace pntcert {

// How a theorem states a bound for E_f on a cell: E_f lies below a function that has a convex logarithm in
// log x and is at most these at the ends. On an unbounded cell the larger one bounds E_f throughout.
struct EndValues {
  Ball left, right;
};

// A step bound that keeps its decay inside the cell: E_f(x) <= bound * (x / range.from)^(-slope) on the
// range. Slope 0 is the paper's step bound. Its logarithm is linear in log x, so it lies above a function
// with a convex logarithm as soon as it does so at both ends.
struct Segment {
  PrimeFunction function;
  Range range;
  Decimal bound;
  Decimal slope;

  Ball at(const Ball& log_x) const;
  // The bound on |f(x) - main_term(f)| that it states.
  Expr width() const;
  // The largest value on a part of the range.
  Ball largest(const Range& part) const;
  // Whether it is at least `left` at range.from and `right` at range.to. An unbounded segment must be flat
  // and at least both.
  bool dominates(const Ball& left, const Ball& right) const;
  // The lowest segment, in ten digits, that dominates them.
  static Segment above(PrimeFunction f, const Range& range, const Ball& left, const Ball& right);
};

// E_f(x) <= A (log x / R)^B exp(-C sqrt(log x / R)), FKS2 Definition 1.
struct ClassicalCurve {
  PrimeFunction function;
  Rational A, B, C, R;

  Ball operator()(const Ball& log_x) const;
  Statement statement() const;
  // The curve whose `statement` has this form, with A > 0 and R > 0.
  static std::optional<ClassicalCurve> match(const Statement& statement);
};

// lower(x) <= f(x) <= upper(x), where a side may be missing or strict.
struct Envelope {
  struct Side {
    Expr bound;
    bool strict = false;
  };
  PrimeFunction function;
  std::optional<Side> lower{};
  std::optional<Side> upper{};

  static Envelope of(const Segment& segment);
  // The envelope that says the same as `link`, if f(x) stands in it once, under sums, exp, positive factors
  // and at most one abs that is bounded from above.
  static std::optional<Envelope> solve(PrimeFunction f, const Link& link);
  // The sides that the links of a statement give. Refuses one that gives none.
  static Envelope of(const Statement& statement);
  // The same from the links in which the term stands alone on one side, whatever the other side holds.
  static Envelope around(const Term& term, const Statement& statement);
};

}  // namespace pntcert
