// The inequalities that a paper states for a range of x or n. Each is read with the ranges and definitions of
// its statement, or else comes with the reason why not. docs/extract.md gives the rules.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/extract/expansion.hpp"
#include "app/read/claim.hpp"

namespace pntcert::extract {

struct Finding {
  std::string label;  // of its equation or statement, if there is one
  std::string place;  // "paper.tex:12"
  std::string text;   // with its ranges, as the paper has them once its macros are expanded
  // It has a whole range.
  std::optional<RangedClaim> claim{};
  bool assumes_rh = false;
  std::string reason{};  // why there is no claim
};

// In the order of the paper. The paper's own definitions take the place of those in `scope` that are
// defaults. Throws InputError.
std::vector<Finding> findings_in(const Paper& paper, const Scope& scope);

}  // namespace pntcert::extract
