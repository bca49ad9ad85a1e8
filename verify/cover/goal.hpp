// A goal on one of pi, theta and psi at x: one statement, or the rows of a table. It tells whether a bound is
// good enough here.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "verify/cover/comparer.hpp"
#include "verify/proof/error_estimate.hpp"

namespace pntcert {

class Goal {
 public:
  explicit Goal(std::vector<Point> stops = {}) : stops_(std::move(stops)) {}
  Goal(const Goal&) = delete;
  Goal& operator=(const Goal&) = delete;
  virtual ~Goal() = default;

  virtual std::optional<PrimeFunction> function() const = 0;
  // The points, in order, where the goal changes.
  const std::vector<Point>& stops() const { return stops_; }
  // Steps that prove the goal on the cell from `premise`, which is null for a goal with no function.
  // Empty if it does not follow.
  virtual std::vector<const Node*> conclude(NodePool& pool, const Node* premise, const Range& cell) const = 0;
  virtual bool follows_at(const std::optional<Envelope>& known, const Point& x) const = 0;
  // Whether it follows at x from E_f(x) <= eps.
  virtual bool allows(const Decimal& eps, const Point& x) const;
  // Of a table: the eps of the first row that is in force on the cell.
  virtual std::optional<Decimal> first_row(const Range& /*cell*/) const { return std::nullopt; }
  // How often a comparison has used up its budget.
  virtual long overruns() const { return 0; }
  // A point inside the cell where the goal does not seem to follow from `premise`.
  virtual std::optional<Point> weak_point(const Node* /*premise*/, const Range& /*cell*/) const {
    return std::nullopt;
  }
  // A step that refutes the goal at x from `premise`, or null.
  virtual const Node* refute(NodePool& /*pool*/, const Node* /*premise*/, const Point& /*x*/) const {
    return nullptr;
  }

 private:
  std::vector<Point> stops_;
};

class StatementGoal final : public Goal {
 public:
  // One walk at a time may use the goal.
  explicit StatementGoal(Statement statement, bool is_claim = true);

  std::optional<PrimeFunction> function() const override { return function_; }
  std::vector<const Node*> conclude(NodePool& pool, const Node* premise, const Range& cell) const override;
  bool follows_at(const std::optional<Envelope>& known, const Point& x) const override;
  bool allows(const Decimal& eps, const Point& x) const override;
  long overruns() const override { return overruns_ + comparer_.overruns(); }
  std::optional<Point> weak_point(const Node* premise, const Range& cell) const override;
  const Node* refute(NodePool& pool, const Node* premise, const Point& x) const override;

 private:
  // The logarithm of the error that the statement allows on its tighter side.
  double log_room_at(const Point& x) const;
  Premises as_premises(const Node* premise) const;

  Statement statement_;
  bool is_claim_;
  std::optional<PrimeFunction> function_;
  // Whether it can be solved for its function and has li at x alone, so that first order serves on a short
  // cell.
  bool is_plain_;
  mutable Comparer comparer_;
  mutable std::optional<ErrorEstimate> allowed_;
  mutable bool needs_expansion_ = false;
  mutable long overruns_ = 0;
};

class TableGoal final : public Goal {
 public:
  explicit TableGoal(const Claim& claim);

  std::optional<PrimeFunction> function() const override { return claim_.function; }

  std::vector<const Node*> conclude(NodePool& pool, const Node* premise, const Range& cell) const override;
  bool follows_at(const std::optional<Envelope>& known, const Point& x) const override;

  bool allows(const Decimal& eps, const Point& x) const override;

  std::optional<Decimal> first_row(const Range& cell) const override;

 private:
  const Claim& claim_;
};

}  // namespace pntcert
