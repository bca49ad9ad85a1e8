// A proof written out for a reader, before it is set as text, LaTeX or HTML. Its inequalities are the
// auditor's facts, and a number that is shortened is rounded so that they stay true.
#pragma once

#include <cstddef>
#include <vector>

#include "app/results/prose/prose.hpp"
#include "certs/audit/audit.hpp"

namespace pntcert::results::explain {

struct Table {
  // The first row is the heads. An empty table has none.
  std::vector<std::vector<Prose>> rows{};
  // The first so many columns say which row it is, and stand in each block of a table that is too wide.
  std::size_t keys = 2;
};

struct Passage {
  Prose title;
  Prose text{};
  Table table{};
  // What is too long for a column, a line each.
  std::vector<Prose> notes{};
};

struct Explanation {
  std::vector<Passage> proof;
  // How the numbers are computed, and then the long tables.
  std::vector<Passage> appendix;
};

// For a certificate that the auditor accepted. Assumptions are marked by their index in Audit::assumptions.
Explanation explanation_of(const Certificate& certificate, const Audit& audit);

}  // namespace pntcert::results::explain
