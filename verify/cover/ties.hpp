// The plain facts that may tie the terms of a statement together: that a function is monotone, and that psi
// is the sum of theta at the roots. They are found from the values of the arguments, and their rules check
// them.
#pragma once

#include <functional>
#include <vector>

#include "verify/proof/proof.hpp"

namespace pntcert {

struct Tie {
  Term term;
  Statement statement;
  // The step that shows the statement on a cell, or null.
  std::function<const Node*(NodePool& pool, const Range& cell)> step;
};

// Each set is worth a try. Its ties come in the order in which a comparison is to remove their terms.
std::vector<std::vector<Tie>> ties_for(const Statement& statement);

}  // namespace pntcert
