// Assumptions as a reader is shown them. A certificate spells each kind in a wording that may never change,
// and some of those leave terms undefined. Here each is stated so that it needs no other source.
#pragma once

#include <string>

#include "app/results/prose/prose.hpp"
#include "certs/assumptions/assumption.hpp"

namespace pntcert::results {

// "x >= 2", "1 < n <= 10^19" or "x = 113", as a formula.
std::string range_formula(const Range& range, const std::string& variable, bool from_open = false,
                          bool to_open = false);

// Whole sentences, with its range, rows and definitions. Of a long table that `may_abridge` they give the
// first and last rows.
Prose stated_in_full(const Assumption& assumption, bool may_abridge);
// What the wording of its kind leaves out, after a full stop and a space, or nothing. It is plain text.
std::string plain_definitions(const Assumption& assumption);

}  // namespace pntcert::results
