// What a sum over jumps adds between two integers, for any weight. docs/rules/primes.md proves the
// enclosures.
#pragma once

#include <cstdint>

#include "core/language/jump_function.hpp"
#include "core/primes/piece.hpp"

namespace pntcert {

// The working precision at which the values of f have `bits` bits, or are exact if it is whole.
long precision_for(const JumpSum& f, long bits);

// The summands in [first, last], to about `bits` bits, or exactly if f is whole. It sieves on all cores.
Ball sum_over(const JumpSum& f, std::uint64_t first, std::uint64_t last, long bits);
// The summands in a piece, from its record for the class of f.
Ball sum_over(const JumpSum& f, const Piece& piece);

}  // namespace pntcert
