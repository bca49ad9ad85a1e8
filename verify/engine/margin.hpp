// How close a certificate's bounds come to its claim, and where.
#pragma once

#include <optional>

#include "certs/audit/audit.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert {

// From samples of every step that concludes the claim. There is none if a walk over the primes goes too
// far to be sampled, since the tightest place may well lie there, nor for a claim that cannot be
// solved for its function.
std::optional<Margin> tightest_margin(const Certificate& certificate, const Audit& audited);

}  // namespace pntcert
