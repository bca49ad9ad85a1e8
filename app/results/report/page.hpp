// The report as one HTML page, which has no script, loads nothing, and holds no date.
#pragma once

#include <string>
#include <vector>

#include "app/results/report/finding.hpp"

namespace pntcert::results::report {

// So that a folder of very many files still gives a page that can be sent.
constexpr std::size_t most_plots = 100;

// "21 proved, 2 undecided".
std::string tally(const std::vector<Finding>& findings);
std::string page(const std::vector<Finding>& findings);
// The same without its heading and guide, as one element whose style reaches nothing outside it.
std::string fragment(const std::vector<Finding>& findings);
// The plot of one claim as an SVG file. Throws InputError if it has none.
std::string lone_plot(const Finding& finding);

}  // namespace pntcert::results::report
