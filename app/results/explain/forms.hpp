// An explanation as text and as LaTeX. The report sets it as HTML.
#pragma once

#include <string>
#include <vector>

#include "app/results/audited.hpp"

namespace pntcert::results::explain {

// Each takes accepted certificates with their steps, and states what they assume once for all.
std::string as_text(const std::vector<Audited>& files);
std::string as_latex(const std::vector<Audited>& files);

}  // namespace pntcert::results::explain
