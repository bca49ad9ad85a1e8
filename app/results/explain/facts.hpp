// The auditor's facts as statements of the plain language, exactly, so that each can be decided afresh.
#pragma once

#include <string>
#include <vector>

#include "app/results/explain/sentence.hpp"

namespace pntcert::results::explain {

struct StatedFact {
  std::string statement;
  Range range;
  // Whether it leaves out both ends.
  bool is_open = false;
};

// One statement, but for the rows of a table, which give one each.
std::vector<StatedFact> stated(const Fact& fact, const Claim& claim);

// Whether the fact is the claim on a part of its range.
bool is_of_claim(const Fact& fact, const Claim& claim);

// Each step of a certificate whose steps hold. They refer to both arguments.
std::vector<CheckedStep> checked_steps(const Certificate& certificate, const Audit& audit);

}  // namespace pntcert::results::explain
