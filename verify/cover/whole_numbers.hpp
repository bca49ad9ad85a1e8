// A statement on whole n is covered as one on real x, where x is prime(n) or n itself.
#pragma once

#include "verify/cover/cover.hpp"

namespace pntcert {

// All ranges, those of the result too, are ranges of n.
Cover cover_whole_numbers(const Sources& sources, const Statement& statement, bool is_claim,
                          const Range& range, const CoverOptions& options);

}  // namespace pntcert
