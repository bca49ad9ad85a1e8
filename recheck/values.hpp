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
