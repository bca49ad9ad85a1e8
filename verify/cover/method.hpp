// A way to try a goal on cells. The search that cuts the cells knows a goal only through this, and so nothing
// of a claim's form or name. Whether a method proves a cell does not depend on the cells that it saw before.
#pragma once

#include <memory>
#include <optional>

#include "verify/cover/cover.hpp"

namespace pntcert {

// What the bounds for one cell or one point cost, in the units of a comparison's budget: a step bound about a
// millisecond, and the envelope of a term about ten.
constexpr long step_bound_work = 4'000;
constexpr long envelope_work = 40'000;

class Method {
 public:
  Method() = default;
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  virtual Trial conclude(const Range& cell) = 0;
  // How the goal fares on a very short cell at x.
  virtual Estimate at(const Point& x) = 0;
  // True if a glance, far cheaper than `at`, leaves room for the goal to follow at x.
  virtual bool looks_good_at(const Point& /*x*/) { return false; }
  // A step that refutes the goal at x, or null.
  virtual const Node* refute(const Point& /*x*/) { return nullptr; }

  // A point inside the cell where its bounds or the goal change.
  virtual std::optional<Point> landmark(const Range& cell) = 0;
  // The point that stands for a finite end of the cell in an estimate.
  virtual Point inner_end(const Range& cell, End end) const { return end == End::left ? cell.from : cell.to; }
  // Whether nothing can be saved by cutting a cell that has failed.
  virtual bool is_spent(const Range& /*cell*/) { return false; }
  // Of the bounds for one cell or one point.
  virtual long work() const { return envelope_work; }
};

// For a goal on pi, theta or psi at x.
std::unique_ptr<Method> one_function_method(const Sources& sources, const Goal& goal);
// For any terms.
std::unique_ptr<Method> terms_method(const Sources& sources, const Statement& statement, bool is_claim);
// For a statement that rules::PrimeInterval matches.
std::unique_ptr<Method> interval_method(const Sources& sources, const Statement& statement, bool is_claim);
// For a statement that holds prime(pi(x) + k).
std::unique_ptr<Method> next_prime_method(const Sources& sources, const Statement& statement, bool is_claim);

}  // namespace pntcert
