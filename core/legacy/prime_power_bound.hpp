// The bound on psi - theta that the rule `proposition-13` takes from an assumption.
#pragma once

#include "core/paper/asymptotic.hpp"

namespace pntcert {

// Broadbent, Kadiri, Lumley, Ng and Wilk, Corollary 5.1, whose constant is 1 + epsilon.
PrimePowerBound prime_power_bound(const Rational& epsilon, const Point& x0);

}  // namespace pntcert
