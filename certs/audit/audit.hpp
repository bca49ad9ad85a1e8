// The auditor. It replays every step of a certificate with the step's rule, never searches, and accepts
// only if the facts so established give the verdict. Nothing is reported as proved or refuted without it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "certs/format/certificate.hpp"
#include "certs/rules/rule.hpp"

namespace pntcert {

struct Audit {
  // Whether the steps establish the verdict from the assumptions. If not, `rejection` names the step and
  // the reason.
  bool accepted = false;
  std::string rejection;
  // Whether each step was accepted, as those of an undecided claim may be.
  bool steps_hold = false;
  std::optional<Claim> claim;
  std::vector<Assumption> assumptions;
  // The fact of each accepted step, in order, and what its rule recorded.
  std::vector<Fact> facts;
  std::vector<NamedValues> values;
  std::optional<Counterexample> counterexample;
  bool unrefereed = false;
};

// Throws LimitError for a certificate that is past a limit, and InputError if its claim cannot be read.
Audit audit(const Certificate& certificate, PrimeSieve& primes);

}  // namespace pntcert
