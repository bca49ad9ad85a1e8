// What is found about one file, and how it is printed.
#pragma once

#include "inputs.hpp"
#include "outcome.hpp"

namespace recheck {

// An assumption of the certificate, with what the input sets say of it.
struct LookedUp {
  Written shown;
  bool given = false;
  Standing standing = Standing::hypothesis;
  std::vector<std::string> errata, caveats;
  std::string read_in;
};

struct Result {
  std::string file, reason, verdict;  // the verdict is empty unless it follows
  Status status = Status::valid;
  Standing standing = Standing::refereed;
  bool unrefereed = false;
  std::optional<Written> claim;
  std::vector<LookedUp> assumptions;
};

std::string name_of(Status status);
std::string as_json(const Result& result);
void print_text(const Result& result);

// Printable ASCII, and the UTF-8 of the Latin and Greek letters. Any other byte is shown as its code.
std::string harmless(const std::string& text);
std::string quote(const std::string& text);

}  // namespace recheck
