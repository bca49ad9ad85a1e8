// Encloses large - small, for each link of a statement, over an interval of x and a ball y of constants that
// stand for f(x). The two sides are often close, so each node of the expression is enclosed as its value at
// the middle plus its slope times the distance, which lets their growth cancel.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/language/statement.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

struct LinkMargin {
  // Whether both sides are shown to be defined, and the link to hold, throughout.
  bool defined = false;
  bool holds = false;
  // Holds the difference quotients of large - small in x, for each y. Finite only if `defined`.
  Ball slope = Ball::unknown();
};

class Margins {
 public:
  explicit Margins(const std::vector<Link>& links);

  std::vector<LinkMargin> over(const Ball& from, const Ball& to, const Ball& y) const;
  // The work of one call, in operations.
  long cost() const { return cost_; }

 private:
  // An operation on earlier nodes, or a constant.
  struct Node {
    Op op;
    std::size_t a = 0;
    std::size_t b = 0;
    std::optional<Ball> constant{};
  };
  struct Sides {
    std::size_t small;
    std::size_t large;
    bool strict;
  };

  std::size_t add(const Expr& expr, std::map<std::string, std::size_t>& known);

  std::vector<Node> nodes_;
  std::vector<Sides> links_;
  long cost_ = 0;
};

// The same links, with f(x) now standing for f(x) - main_term(f, x).
std::vector<Link> in_deviation(PrimeFunction f, const std::vector<Link>& links);

}  // namespace pntcert
