// The one way in which the search compares a statement with bounds on its terms: the rule `compare-terms`, at
// the least order of expansion that serves. What it answers depends on its arguments alone.
#pragma once

#include <optional>
#include <vector>

#include "core/base/errors.hpp"
#include "verify/cover/estimate.hpp"
#include "verify/proof/compare_terms.hpp"

namespace pntcert {

using Premises = std::vector<TermPremise>;

// What came of trying a goal on one cell.
struct Trial {
  // They prove the goal there. If there are none, the rest says why.
  std::vector<const Node*> steps{};
  // Of the last bounds that seemed to suffice. If there were none it holds no refusal.
  Outcome failure{};
  // A point inside the cell where those bounds do not suffice after all.
  std::optional<Point> weak_point{};
  // The ends at which a bound on the cell was seen to suffice, so that they need no estimate of their own.
  std::vector<End> ends_that_pass{};
  // Whether the inputs bound every term there, however weakly.
  bool has_bounds = true;
  // In the units of a comparison's budget.
  long work = 0;

  bool is_proved() const { return !steps.empty(); }
};

// The parameters of a step that concludes the statement.
Params stating(const Statement& statement, bool is_claim);
// Where bounds are estimated before they are compared on a cell.
std::vector<Point> samples_of(const Range& cell);

class Comparer {
 public:
  // Below log x = `log_cheap` the primes cost less than a high order.
  Comparer(Statement statement, bool is_claim, double log_cheap = 0)
      : statement_(std::move(statement)), is_claim_(is_claim), log_cheap_(log_cheap) {}

  const Statement& statement() const { return statement_; }
  Params params() const { return stating(statement_, is_claim_); }

  // False if an estimate shows that a comparison would be in vain.
  bool seems_to_follow(const std::vector<TermBound>& known, const Range& cell) const;
  // An order at which the statement follows from the bounds on the cell. Notes a failure in the trial.
  std::optional<long> order_for(const std::vector<TermBound>& known, const Range& cell, Trial& trial) const;
  // The same, and puts the step in the trial.
  bool conclude(NodePool& pool, const Premises& premises, const Range& cell, Trial& trial) const;
  // From an estimate or, where that cannot tell, from a comparison.
  Estimate at(const std::vector<TermBound>& known, const Point& x) const;
  // A step of `witness-terms`, or null.
  const Node* refute(NodePool& pool, const Premises& premises, const Point& x) const;

 private:
  long highest_order_on(const Range& cell) const;

  Statement statement_;
  bool is_claim_;
  double log_cheap_;
};

}  // namespace pntcert
