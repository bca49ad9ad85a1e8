// The comparisons of one statement with bounds on its terms, during one walk over a range. High orders of
// expansion cost much, so it first estimates whether the bounds suffice, starts from the order that served
// last, and counts the comparisons that it has wasted.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "verify/cover/estimate.hpp"
#include "verify/proof/compare_terms.hpp"

namespace pntcert {

using Premises = std::vector<TermPremise>;

// The parameters of a step that concludes the statement.
Params stating(const Statement& statement, bool is_claim);

class Comparer {
 public:
  // Below log x = `log_cheap` the primes cost less than a high order.
  Comparer(Statement statement, bool is_claim, double log_cheap = 0)
      : statement_(std::move(statement)), is_claim_(is_claim), log_cheap_(log_cheap) {}

  const Statement& statement() const { return statement_; }
  // An order at which the statement follows from the bounds on the cell.
  std::optional<long> order_for(const std::vector<TermBound>& known, const Range& cell);
  // A step of `compare-terms`, or null.
  const Node* conclude(NodePool& pool, const Premises& premises, const Range& cell);
  // From an estimate or, where that cannot tell, from a comparison.
  Estimate at(const std::vector<TermBound>& known, const Point& x) const;
  // A step of `witness-terms`, or null.
  const Node* refute(NodePool& pool, const Premises& premises, const Point& x) const;

  // How often bounds that seemed to suffice could not be compared, and why not the last time.
  long overruns() const { return overruns_; }
  const std::string& obstacle() const { return obstacle_; }

 private:
  bool seems_to_follow(const std::vector<TermBound>& known, const Range& cell) const;

  Statement statement_;
  bool is_claim_;
  double log_cheap_;
  long order_ = 1;
  double order_since_ = 0;  // the log x where lower orders last failed
  long overruns_ = 0;
  std::string obstacle_;
};

}  // namespace pntcert
