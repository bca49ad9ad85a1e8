// What the search cannot use of the assumed bounds, for the user who gave them.
#pragma once

#include <string>
#include <vector>

#include "certs/assumptions/assumption.hpp"

namespace pntcert {

// One sentence for each such bound, which names its id and the reason.
std::vector<std::string> left_out_of_bounds(const InputSet& inputs);

}  // namespace pntcert
