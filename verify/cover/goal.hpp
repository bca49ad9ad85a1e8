// A goal on one of pi, theta and psi at x: one statement, or the rows of a table. It tells whether a bound on
// that function, a Segment or an Inequality, is good enough here. It is not for use by two threads at once.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "verify/cover/comparer.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {

// From this log x on, neither the primes nor the two sides of an envelope can settle a row of a table.
constexpr double far_rows = 64;

class Goal {
 public:
  Goal(PrimeFunction f, std::vector<Point> stops) : function_(f), stops_(std::move(stops)) {}
  Goal(const Goal&) = delete;
  Goal& operator=(const Goal&) = delete;
  virtual ~Goal() = default;

  PrimeFunction function() const { return function_; }
  // The points, in order, where the goal changes.
  const std::vector<Point>& stops() const { return stops_; }

  // Whether the goal follows on the cell from `premise`. The trial gets the steps, or the failure.
  virtual bool conclude(NodePool& pool, const Node* premise, const Range& cell, Trial& trial) const = 0;
  virtual Estimate at(const Node& premise, const Point& x) const = 0;
  // The same for the premise E_f(x) <= eps.
  Estimate at(const Ball& eps, const Point& x) const;
  // A step that refutes the goal at x from `premise`, or null.
  virtual const Node* refute(NodePool& /*pool*/, const Node* /*premise*/, const Point& /*x*/) const {
    return nullptr;
  }
  // Of a table: the eps of the row that is in force at x.
  virtual std::optional<Decimal> row_at(const Point& /*x*/) const { return std::nullopt; }
  // What a bound allows at x.
  Room room_of(const Node& bound, const Point& x) const;

 private:
  PrimeFunction function_;
  std::vector<Point> stops_;
  mutable std::map<const Node*, ErrorEstimate> inequalities_;
};

class StatementGoal final : public Goal {
 public:
  explicit StatementGoal(const Statement& statement, bool is_claim = true);

  bool conclude(NodePool& pool, const Node* premise, const Range& cell, Trial& trial) const override;
  Estimate at(const Node& premise, const Point& x) const override;
  const Node* refute(NodePool& pool, const Node* premise, const Point& x) const override;

 private:
  std::optional<double> clear_miss(const Node& premise, const Point& x) const;
  Premises premises_of(const Node* premise) const { return {{{function(), Expr::x()}, premise}}; }

  Comparer comparer_;
  // What the statement allows, if it can be solved for its function.
  std::optional<ErrorEstimate> allowed_;
};

class TableGoal final : public Goal {
 public:
  explicit TableGoal(const Claim& claim);

  bool conclude(NodePool& pool, const Node* premise, const Range& cell, Trial& trial) const override;
  Estimate at(const Node& premise, const Point& x) const override;
  std::optional<Decimal> row_at(const Point& x) const override;

 private:
  const Claim& claim_;
};

}  // namespace pntcert
