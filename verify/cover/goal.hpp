// What a walk is to prove: one statement, or the rows of a table. The search asks only whether a bound
// is good enough here, so it knows nothing of a claim's form or name.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "verify/proof/proof.hpp"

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
  // Whether so many comparisons have used up their budgets that shorter cells are not worth trying.
  virtual bool is_exhausted() const { return false; }
  // A step that refutes the goal at x from `premise`, or null.
  virtual const Node* refute(NodePool& /*pool*/, const Node* /*premise*/, const Point& /*x*/) const {
    return nullptr;
  }

 private:
  std::vector<Point> stops_;
};

class StatementGoal final : public Goal {
 public:
  // The statement is the certificate's claim. One walk at a time may use the goal.
  explicit StatementGoal(Statement statement)
      : statement_(std::move(statement)), function_(statement_.function()) {}

  std::optional<PrimeFunction> function() const override { return function_; }
  std::vector<const Node*> conclude(NodePool& pool, const Node* premise, const Range& cell) const override;
  bool follows_at(const std::optional<Envelope>& known, const Point& x) const override;
  bool is_exhausted() const override { return overruns_ > 40; }
  const Node* refute(NodePool& pool, const Node* premise, const Point& x) const override;

 private:
  Statement statement_;
  std::optional<PrimeFunction> function_;
  mutable long overruns_ = 0;
};

class TableGoal final : public Goal {
 public:
  explicit TableGoal(const Claim& claim);

  std::optional<PrimeFunction> function() const override { return claim_.function; }

  std::vector<const Node*> conclude(NodePool& pool, const Node* premise, const Range& cell) const override;
  bool follows_at(const std::optional<Envelope>& known, const Point& x) const override;

 private:
  const Claim& claim_;
};

}  // namespace pntcert
