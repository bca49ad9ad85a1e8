// The functions of the primes at a whole number, which may be negative.
#pragma once

#include "expression.hpp"
#include "floats.hpp"
#include "sieve.hpp"

namespace recheck {

// Stops as not covered if this argument is too far out.
void within_reach(const Counting& f, double n);

// An enclosure in doubles. It is quick near the arguments that it was last asked for.
using QuickValue = std::function<Floats(Whole n)>;
QuickValue quick_value(const Counting& f);

// An operator that is no term, in doubles.
Floats quick_apply(Op op, Floats a, Floats b);

// The parameter `horizon` of docs/rules/primes.md, from which on crude bounds may stand for the primes.
struct Horizon {
  bool knows(const Counting& f) const;
  // Whether an argument that comes up to this is past what a checker is asked to sieve.
  bool hides(const Counting& f, double most) const { return knows(f) && most > 2 * Floats(B).hi; }
  static std::pair<Expr, Expr> sides(const Counting& f, const Expr& t);
  Interval enclose(const Counting& f, const Interval& t) const;

  Interval B;  // undefined if there is none
};

// Values as constants. Small ones are written out, and equal ones are the same tree. A precise value near an
// earlier one is that and the jumps between the two, so that a tie is exact.
class Constants {
 public:
  explicit Constants(bool precise) : precise_(precise) {}
  Expr value_at(const Counting& f, Whole n);

 private:
  Expr alone(const Counting& f, Whole n) const;

  bool precise_;
  std::map<std::string, std::vector<Whole>> earlier_;  // by function
};

}  // namespace recheck
