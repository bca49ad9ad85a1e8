// A way to try a goal on cells. The search that splits the cells knows a goal only through this, and so
// nothing of a claim's form or name. Each method serves one walk over one range, from left to right.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "verify/bounds/cell_splitter.hpp"
#include "verify/cover/cover.hpp"

namespace pntcert {

class Method {
 public:
  Method() = default;
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  // Steps that prove the goal on the cell, or none.
  virtual std::vector<const Node*> conclude(const Range& cell) = 0;
  // How the goal fares on a very short cell at x.
  virtual Estimate at(const Point& x) = 0;
  // How often a comparison has used up its budget.
  virtual long overruns() const = 0;
  // These three are about the cell that `conclude` has just failed on.
  virtual OpenCell describe(const Range& cell);
  virtual std::optional<Point> weak_point(const Range& /*cell*/) { return std::nullopt; }
  virtual const Node* refute(const Point& /*x*/) { return nullptr; }

  // Where the cell is best cut, if not where the splitter would.
  virtual std::optional<Point> landmark(const Range& /*cell*/) { return std::nullopt; }
  // Whether a cell costs it tens of milliseconds, and not just one.
  virtual bool is_dear() const { return true; }
  // Whether nothing can be saved by cutting a cell that has failed.
  virtual bool is_spent(const Range& /*cell*/) { return false; }
  // Whether a cell that is settled should be split all the same.
  virtual bool spoils_next_cell() { return false; }
  // Why bounds that seem to suffice did not.
  virtual std::string obstacle() const { return ""; }
};

// For a goal on pi, theta or psi at x, or on none, with the splitter of the walk.
std::unique_ptr<Method> one_function_method(const Sources& sources, const Goal& goal, CellSplitter& splitter);
// For any terms with none inside them.
std::unique_ptr<Method> terms_method(const Sources& sources, const Statement& statement, bool is_claim);
// For a statement that rules::PrimeInterval matches.
std::unique_ptr<Method> interval_method(const Sources& sources, const Statement& statement, bool is_claim);
// For a statement that holds prime(pi(x) + k).
std::unique_ptr<Method> next_prime_method(const Sources& sources, const Statement& statement, bool is_claim);

}  // namespace pntcert
