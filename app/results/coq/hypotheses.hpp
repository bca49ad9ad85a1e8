// An assumption as a hypothesis of a Coq theorem. formal/Definitions.v and formal/Cited.v define the
// words.
#pragma once

#include <string>

#include "certs/assumptions/assumption.hpp"

namespace pntcert::results::coq {

// Whether it speaks of the zeros, which are then the variable `zeta`.
bool is_about_zeros(const Assumption& assumption);
// In ordinary real notation.
std::string hypothesis_text(const Assumption& assumption);

// A region or a density estimate, as the density rules take it.
std::string region_data(const Assumption& assumption);
std::string estimate_data(const Assumption& assumption);

}  // namespace pntcert::results::coq
