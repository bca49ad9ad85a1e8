// The ends of a range, from a condition on the variable: x >= 599, 2 <= log x < 50, x in (1, 100], p_n <=
// 10^6.
#pragma once

#include <string>

#include "app/read/claim.hpp"
#include "app/read/formula.hpp"

namespace pntcert {

// `variable` is that of the claim, if it has one. Throws InputError.
void read_condition(const Pasted& pasted, Tokens condition, Meanings& meanings, const std::string& variable,
                    RangeEnds& ends);

}  // namespace pntcert
