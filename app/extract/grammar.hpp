// Which range belongs to which inequality of a sentence, and whether the sentence asserts it there. Between
// an inequality and its range only known words may stand. Further off, and outside a theorem, any word may
// that is not known to qualify.
#pragma once

#include <string>
#include <vector>

#include "app/extract/clause.hpp"

namespace pntcert::extract {

struct Assertion {
  const Item* claim;
  std::vector<const Item*> ranges{};
  // Why the sentence may not assert it, if so.
  std::string doubt{};
};

struct Parsed {
  std::vector<Assertion> assertions{};
  // A relation that is assumed, and is neither a range nor a definition.
  const Item* hypothesis = nullptr;
  // Definitions after "if" or "assume", which are hypotheses unless the claim uses them.
  std::vector<const Item*> supposed{};
};

// With `strictly`, every word must be known.
Parsed parse(const Clause& clause, bool strictly);
// Why the items from `first` to before `last` may say more than their formulas do, or "".
std::string doubt_within(const Clause& clause, std::size_t first, std::size_t last);

}  // namespace pntcert::extract
