// Edits of a valid certificate, each with what must become of it for a reason that does not involve the
// auditor. Texts are edited as texts, so nothing here depends on how the auditor reads them.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "certs/format/certificate.hpp"

namespace pntcert::testing {

enum class Fate {
  unreadable,  // it is no certificate
  rejected,    // its claim is false, or its proof is plainly broken
  valid,       // its name gives the reason
  open,        // it may be valid, but only if the second checker says so too
  flagged,     // it is rejected, or its edited assumption is shown as not given
};

struct Mutant {
  std::string name;
  Fate fate;
  // Part of the reason for a refusal, or of the assumption that is flagged.
  std::string words;
  std::string text;
};

// `weaker`, if not empty, is a statement that the original's implies.
std::vector<Mutant> mutants_of(const Certificate& original, const std::string& weaker, std::mt19937& random);
// An edit of each field of one step, whatever its rule.
std::vector<Mutant> mutants_of_step(const Certificate& original, std::size_t index, std::mt19937& random);

}  // namespace pntcert::testing
