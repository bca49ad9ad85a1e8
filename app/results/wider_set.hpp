// A claim that is undecided because the inputs are too weak may follow from a shipped set that assumes more.
#pragma once

#include <optional>
#include <string>

#include "verify/engine/engine.hpp"

namespace pntcert::results {

// The name of the best-standing shipped set, free of errata, that holds all of `inputs` and proves the claim
// with a short walk. Nothing for a claim that is decided, or open for another reason.
std::optional<std::string> wider_set_that_proves(const Decision& decision, const InputSet& inputs,
                                                 const PrimeSieve& primes);

}  // namespace pntcert::results
