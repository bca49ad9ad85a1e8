// A statement on whole n is covered as one on real x, where x is prime(n) or n itself.
#pragma once

#include "verify/cover/cover.hpp"

namespace pntcert {

// All ranges, those of the result too, are ranges of n.
Cover cover_whole_numbers(const Sources& sources, const Statement& statement, bool is_claim,
                          const Range& range, const CoverOptions& options);

// Whether it is a statement in n that is best read at real x. Otherwise each prime in it takes a bound in n.
bool has_plain_real_form(const Statement& statement);

}  // namespace pntcert
