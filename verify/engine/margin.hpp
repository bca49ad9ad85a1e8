// The room that a proved claim has: the least factor, over its range, between the error that it allows and
// the error that the inputs, or the primes where they reach, leave possible. The cells of a proof say nothing
// of this, as the search stops at the first bound that suffices.
#pragma once

#include <optional>

#include "certs/audit/audit.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert {

// From samples, for a claim on one of pi, theta and psi that can be solved for it. There is none where the
// samples cannot tell, as when the tightest place may lie among primes too far out. It throws nothing but
// Cancelled.
std::optional<Margin> tightest_margin(const Certificate& certificate, const Audit& audited,
                                      KnownBounds& known_bounds, const PrimeSieve& primes);
// The same for the certificate's own assumptions, and the default sieve limit.
std::optional<Margin> tightest_margin(const Certificate& certificate, const Audit& audited);

}  // namespace pntcert
