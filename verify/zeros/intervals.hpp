// The search for a prime in (x, x + hx] from the zeros, by this project's own density argument.
#pragma once

#include <cmath>
#include <optional>

#include "verify/proof/proof.hpp"

namespace pntcert {

struct IntervalProposal {
  // The logarithm of the error's share of h. It is negative just if there is a step.
  double log_miss = HUGE_VAL;
  std::optional<Node> step{};
};

// For a fixed h, with log x from L0 to L1.
IntervalProposal propose_interval(const InputSet& inputs, double L0, double L1, double log_h);
// For h = x^(-lambda), from log x = L0 on. Both steps cover a little more than is asked.
IntervalProposal propose_interval_tail(const InputSet& inputs, double L0, double lambda);

}  // namespace pntcert
