// What to tell the user about the cells that a walk left open: where, why, and by what factor.
#pragma once

#include <vector>

#include "verify/cover/cover.hpp"

namespace pntcert {

// Gap::factor, from its logarithm.
std::string factor_text(std::optional<double> log_factor);

// The reason for a gap in a claim on f.
std::string too_weak_on(PrimeFunction f);

// Joins neighbouring cells.
std::vector<Gap> describe_gaps(const Statement& statement, const std::vector<OpenCell>& open,
                               const PrimeSieve& primes);

}  // namespace pntcert
