// Encloses the margin of each link of a statement, which is large - small, over an interval of x. The two
// sides are often close, so each term is taken as a linear function of its argument plus a deviation of its
// own, and each node of the expression as a jet: its value at the middle plus its slopes times the distances.
// Then their growth cancels, and so does a deviation that stands on both sides.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/walk/interval.hpp"
#include "core/walk/staircase.hpp"
#include "core/walk/values.hpp"

namespace pntcert {

// For each term, the value that stands for it.
using Levels = std::vector<Level>;

struct LinkMargin {
  // Whether both sides are shown to be defined, and the link to hold, throughout.
  bool defined = false;
  bool holds = false;
  // If every term is constant, this holds the difference quotients of large - small. Finite only if
  // `defined`.
  Ball slope = Ball::unknown();
  Ball small = Ball::unknown();
  Ball large = Ball::unknown();
};

// A term on an interval of x. Past the horizon its arguments are WholeParts::past_all.
struct TermCourse {
  WholeParts arguments;
  Course course;
};

// A quantity is m + the sum of s_j (y_j - centre_j), for some m in `middle` and s_j in slopes[j].
struct LinearForm {
  Ball middle;
  std::vector<Ball> slopes;
  bool is_whole;
};

struct LinearMargin {
  LinearForm form;
  bool strict;
};

// On an interval, with y_0 = x, and y_(i + 1) the value of term i.
struct Linearised {
  std::vector<Ball> centres;
  std::vector<LinearForm> arguments;
  std::vector<LinearMargin> margins;
};

class Jets {
 public:
  using CourseOf = std::function<std::optional<Course>(std::size_t term, const WholeParts& arguments)>;
  struct Enclosure {
    std::vector<LinkMargin> links;
    // Of as many terms, from the first on, as could be enclosed. Unless that is all, no link is `defined`.
    std::vector<TermCourse> terms;
  };

  Jets(const Statement& statement, PrimeValues& values, Horizon horizon = {});

  // Those whose argument holds x, each after the terms within its argument.
  const std::vector<Term>& terms() const { return terms_; }
  Enclosure over(const Interval& x, const CourseOf& course_of) const;
  // With the given constants for the terms.
  std::vector<LinkMargin> over(const Interval& x, const Levels& levels) const;
  // From the courses of all terms, where every link is defined.
  Linearised linearised(const Interval& x, const std::vector<TermCourse>& terms) const;
  // A link at one x, with constants for the terms.
  Link link_at(std::size_t link, const Expr& x, const Levels& levels) const;
  // The work of one enclosure, in operations.
  long cost() const { return cost_; }

 private:
  struct Jet;
  class Pass;

  // An operation on earlier nodes, a constant, or a term whose argument is `a`. If an earlier term has the
  // same function, that is `partner`, and `b` is the difference of their arguments.
  struct Node {
    Expr expr;
    std::size_t a = 0;
    std::size_t b = 0;
    std::optional<Ball> constant{};
    std::optional<std::size_t> term{};
    std::optional<std::size_t> partner{};
    bool is_whole = false;
    // Whether it holds a term that depends on x.
    bool has_steps = false;
    // Of a term that takes them past the horizon, in x.
    std::optional<ElementaryBounds> bounds{};
  };
  struct Sides {
    std::size_t small;
    std::size_t large;
    bool strict;
  };

  std::size_t add(const Expr& expr);
  Node term_node(const Expr& expr, const Term& term);
  Node operation_node(const Expr& expr);
  Expr written(std::size_t index, const Expr& x, const Levels& levels) const;

  PrimeValues& values_;
  Horizon horizon_;
  std::vector<Term> all_terms_;
  std::vector<Term> terms_;
  std::vector<Node> nodes_;
  std::map<std::string, std::size_t> node_by_text_;
  std::vector<Sides> links_;
  long cost_ = 0;
};

}  // namespace pntcert
