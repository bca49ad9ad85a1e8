// Tells the formula of a pasted claim from the conditions on its variable and from its definitions: "For x >
// 0, we have ...", "... with R = 5.5",
// "... for 2 <= x <= 10^8", "... \quad (x \ge 41)".
#pragma once

#include <vector>

#include "app/read/formula.hpp"

namespace pntcert {

constexpr const char* expected_range =
    "expected a range such as x >= 599, 2 <= x < 10^8, log x >= 50 or x in [2, 100)";

struct Sentence {
  Tokens formula;
  // For app/read/condition.hpp.
  std::vector<Tokens> conditions{};
  std::vector<Meanings::Stated> definitions{};
};

// The names that the text seems to define, and their parameters, which the tokenizer has to know.
std::vector<std::string> names_defined_in(std::string_view text);
// Those that are definitions indeed.
std::vector<Meanings::Stated> definitions_in(const Pasted& pasted);
// Every token but the prose and punctuation between them is in one of the parts. Throws InputError.
Sentence split_sentence(const Pasted& pasted);

}  // namespace pntcert
