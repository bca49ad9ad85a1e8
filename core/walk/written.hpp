// Terms at constant arguments, written out as sums over their jumps, so that equality can be seen.
#pragma once

#include <cstdint>
#include <optional>

#include "core/walk/values.hpp"

namespace pntcert {

// f(m) as a constant expression without terms, for m up to 4096, or its square if f has only higher powers.
std::optional<Expr> exact_level(const PrimeFunction& f, std::uint64_t m);

// Each term becomes a number, or the sum over its jumps since 0, if `from_zero`, or since a nearby term of
// the same function. Failing that it stays a term, at a whole number. Nothing if the integer part of some
// argument is not known.
std::optional<Link> written_out(PrimeValues& values, const Link& constants, bool from_zero = true);

}  // namespace pntcert
