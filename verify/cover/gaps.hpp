// What to tell the user about the cells that a walk left open: where, why, and by what factor.
#pragma once

#include <cstdint>
#include <vector>

#include "verify/cover/cover.hpp"

namespace pntcert {

// Joins neighbouring cells.
std::vector<Gap> describe_gaps(const Statement& statement, const std::vector<OpenCell>& open,
                               std::uint64_t sieve_limit);

}  // namespace pntcert
