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

// A constant. Up to 1000 it is written out, and further on equal values are the same tree.
Expr value_at(const Counting& f, Whole n, bool precise);

}  // namespace recheck
