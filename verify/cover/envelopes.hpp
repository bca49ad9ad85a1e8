// The premises for the terms of a statement on a cell: for each term, an envelope of its function on the
// range that its argument runs through.
#pragma once

#include <optional>
#include <vector>

#include "verify/bounds/known_bounds.hpp"
#include "verify/cover/comparer.hpp"

namespace pntcert {

// How a bound on psi may come to one of pi, theta and psi: by the step bounds of FKS2 alone, or also by
// envelopes. Every other claim takes envelopes.
enum class Route { step_bounds, envelopes };

// What a search draws on, and where it keeps its steps.
struct Sources {
  KnownBounds& known_bounds;
  NodePool& pool;
  PrimeSieve& primes;
  Route route = Route::envelopes;
  // Up to this log x, the primes take about as long as one comparison at a high order.
  double log_cheap = 0;
};

// log(argument) at x, and minus infinity where that is not seen to be defined.
double log_of_argument(const Expr& argument, double log_x);
// A point strictly inside the cell, a little before or else after an increasing argument passes `mark`.
std::optional<Point> cut_where(const Expr& argument, const Point& mark, const Range& cell);

class TermEnvelopes {
 public:
  // psi and theta at one argument become psi - theta, and psi too unless `difference_alone` and it cancels.
  // Refuses a term inside another.
  TermEnvelopes(const Sources& sources, const std::vector<Term>& terms, const Statement& statement,
                bool difference_alone = true);

  // The alternatives, in the order in which to try them. There are none if a term has no envelope.
  std::vector<Premises> on(const Range& cell) const;
  // Where an input that matters to a term starts or ends within the cell.
  std::optional<Point> landmark(const Range& cell) const;
  bool omits_psi() const { return omits_psi_; }

 private:
  std::vector<std::optional<Range>> images(const Range& cell) const;

  Sources sources_;
  std::vector<Term> terms_;  // those whose argument varies, or lies too far out for the primes
  Premises values_;          // the others
  bool omits_psi_ = false;
};

}  // namespace pntcert
