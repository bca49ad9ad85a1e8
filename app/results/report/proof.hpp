// An explanation as HTML.
#pragma once

#include <string>

#include "app/results/explain/explanation.hpp"

namespace pntcert::results::report {

// `label` gives HTML. Without one, the prose must mark no assumption.
std::string prose_html(const Prose& prose, const AssumptionLabel& label = {});
// Behind a fold. A very long table is cut short.
std::string proof_html(const explain::Explanation& explanation, const AssumptionLabel& label);

}  // namespace pntcert::results::report
