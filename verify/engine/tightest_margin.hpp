// The tightest margin of a proved claim: the least factor, over its range, between the error that it allows
// and the error that its certificate's assumptions, or the primes where they reach, leave possible. The cells
// of a proof say nothing of this, as the search stops at the first bound that suffices.
#pragma once

#include <optional>

#include "certs/audit/audit.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert {

// From samples, for a claim on one of pi, theta and psi that can be solved for it. There is none where the
// samples cannot tell, as when the tightest place may lie among primes too far out.
std::optional<Margin> tightest_margin(const Certificate& certificate, const Audit& audited);

// The same for from <= x <= to, from the primes alone.
Margin margin_among_primes(const Statement& statement, PrimeFunction f, double from, double to);

}  // namespace pntcert
