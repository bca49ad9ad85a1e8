// Tells the formula of a pasted claim from the conditions on its variable: "For x > 0, we have ...",
// "... for 2 <= x <= 10^8", "... \quad (x \ge 41)".
#pragma once

#include <vector>

#include "app/read/tokens.hpp"

namespace pntcert {

struct Sentence {
  Tokens formula;
  // Each compares the variable or its logarithm with constants, or puts it in an interval. The word "real"
  // or "whole" may come first.
  std::vector<Tokens> conditions{};
};

// Every token but the prose and punctuation between them is in one of the parts. Throws InputError.
Sentence split_sentence(const Pasted& pasted);

}  // namespace pntcert
