// Curves as SVG. Lines stretch with the page and labels keep their size, so one picture serves every width
// of screen without a script. docs/report.md explains the scales.
#pragma once

#include <string>
#include <vector>

#include "app/results/report/finding.hpp"

namespace pntcert::results::report {

struct Plot {
  struct Key {
    std::string style;  // the classes of a line
    std::string label;
  };
  std::string description;
  std::string body{};
  double height = 0;
  std::vector<Key> keys{};
};

// The claim and the bound, their ratio, and a strip that shows the source of the bound.
Plot overview_plot(const Finding& finding, const Curves& curves);
Plot close_up_plot(const CloseUp& close_up);

// A sample of the strip's colour for this route.
std::string swatch(const Route& route);
std::string figure_html(const Plot& plot);
// A file of its own, under a title that is already escaped.
std::string svg_document(const Plot& plot, const std::string& title);

}  // namespace pntcert::results::report
