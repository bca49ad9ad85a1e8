// A claim as the reader understood it, on one line.
#pragma once

#include <string>
#include <vector>

#include "app/read/claim.hpp"

namespace pntcert::testing {

inline std::string echo(const ClaimText& claim) {
  return claim.statement + " on " + (claim.from_open ? "(" : "[") + claim.from + ", " + claim.to +
         (claim.to_open ? ")" : "]");
}

inline Scope scope_with(const std::vector<std::string>& definitions, const std::string& unknown = "") {
  Scope scope(unknown);
  for (const std::string& text : definitions) scope.define(read_definition(text, "--let"));
  return scope;
}

inline std::string echo(const std::string& text, const std::vector<std::string>& definitions = {}) {
  return echo(read_ranged_claim(text, {}, scope_with(definitions)).text("a"));
}

}  // namespace pntcert::testing
