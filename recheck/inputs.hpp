// The input sets of docs/inputs.md, which alone say what is given, with which standing and errata.
#pragma once

#include <string>
#include <vector>

#include "certificate.hpp"

namespace recheck {

// The strongest comes first.
enum class Standing { refereed, preprint, hypothesis };

Standing standing_named(const std::string& name);
std::string name_of(Standing standing);

struct Given {
  Assumption assumption;
  Standing standing;
  std::string erratum, caveat, read_in;
};

// What the shipped sets hold, and then the named ones.
std::vector<Given> read_inputs(const std::vector<std::string>& names_or_paths);

}  // namespace recheck
