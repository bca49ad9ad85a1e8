// Which of a user's own regions and density estimates the search cannot use, or can use only in part. It
// leaves such a one out in silence, cell by cell, so the reasons are gathered here for a reader.
#pragma once

#include <string>
#include <vector>

#include "certs/assumptions/assumption.hpp"

namespace pntcert {

// One sentence for each, which names its id.
std::vector<std::string> passed_over(const InputSet& inputs);

}  // namespace pntcert
