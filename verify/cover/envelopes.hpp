// The premises for the terms of a statement on a cell: for each term, an envelope of its function on the
// range that its argument runs through.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "verify/bounds/known_bounds.hpp"
#include "verify/cover/comparer.hpp"
#include "verify/cover/ties.hpp"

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

class NthPrimeBounds;

// Which premises to take.
struct PremisePlan {
  // With no ties, psi and theta at one argument become psi - theta, and psi too unless this is set and it
  // cancels.
  bool difference_alone = true;
  // A term that is tied, or that cancels once the ties are put in, gets no bound.
  std::vector<Tie> ties{};
  std::size_t prime_tier = 0;  // of NthPrimeBounds
};

class TermEnvelopes {
 public:
  TermEnvelopes(const Sources& sources, std::vector<Term> terms, const Statement& statement,
                const PremisePlan& plan = {});

  // The alternatives, in the order in which to try them. There are none if a term has no envelope.
  std::vector<Premises> on(const Range& cell) const;
  // Where an input that matters to a term starts or ends within the cell.
  std::optional<Point> landmark(const Range& cell) const;
  bool omits_psi() const { return omits_psi_; }
  long bounded_terms() const { return std::ssize(terms_) + std::ssize(values_); }

 private:
  std::vector<std::optional<Range>> images(const Range& cell) const;
  std::vector<const Node*> choices_for(const Term& term, const std::optional<Range>& image) const;

  Sources sources_;
  std::vector<Term> terms_;  // those whose argument varies, or lies too far out for the primes
  Premises values_;          // the others
  std::vector<Tie> ties_;
  std::shared_ptr<NthPrimeBounds> nth_prime_;
  bool omits_psi_ = false;
};

}  // namespace pntcert
