// Estimates of how far a bound lets f(x) stray from its main term, in the units of E_f. They steer the
// search and fill plots, and prove nothing. Sizes such as 1e-3669 are past a double, so all are logarithms.
#pragma once

#include <memory>
#include <optional>

#include "certs/rules/rule.hpp"

namespace pntcert {

// Natural logarithms of the room below and above the main term: +infinity where there is no limit, and
// -infinity where the main term itself is not allowed.
struct Room {
  double below;
  double above;

  double widest() const { return below > above ? below : above; }
  double narrowest() const { return below < above ? below : above; }
};

// log(allowed / known) on the side where that is least; nothing if no side can be compared.
std::optional<double> log_margin(const Room& allowed, const Room& known);

// Not for use by two threads at once.
class ErrorEstimate {
 public:
  // What a Segment or an Inequality says.
  explicit ErrorEstimate(const Fact& fact);
  // What a statement on one prime-counting function allows.
  explicit ErrorEstimate(const Statement& statement);
  ErrorEstimate(ErrorEstimate&& other) noexcept;
  ErrorEstimate& operator=(ErrorEstimate&& other) noexcept;
  ~ErrorEstimate();

  // Whether the room comes from solving for f(x). If not it is searched for, which is slow and finds no
  // negative room.
  bool is_solved() const;
  // Whether it is one bound on E_f of the paper's family, for which `at` costs next to nothing.
  bool is_of_the_family() const { return shape_ != nullptr; }
  Room at(double log_x) const;
  // The room itself and not its logarithm, for a small x. It is negative on a side where f(x) must keep
  // that far from the main term.
  Room signed_at(double log_x) const;
  // The largest E_f that an Inequality with both sides allows at x, as a ball.
  Ball widest_at(const Point& x) const;

 private:
  struct Shape;
  struct Forms;

  // It has one of the three.
  std::optional<Segment> segment_;
  std::unique_ptr<Shape> shape_;
  std::unique_ptr<Forms> forms_;
};

}  // namespace pntcert
