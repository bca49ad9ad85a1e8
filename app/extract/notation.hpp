// What a paper shows of its own conventions, wherever it does so.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "app/extract/expansion.hpp"
#include "app/extract/passage.hpp"
#include "app/read/number.hpp"

namespace pntcert::extract {

struct Notation {
  // What a comma before three digits is.
  Mark comma = Mark::unknown;
  // The names of the language, such as Li, psi and gamma, that the paper defines otherwise, each with the
  // place.
  std::map<std::string, std::string> redefined{};
};

Notation notation_of(const Paper& paper, const std::vector<Passage>& passages);

}  // namespace pntcert::extract
