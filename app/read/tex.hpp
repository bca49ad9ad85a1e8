// The syntax of TeX, with no meaning: its tokens, its groups, and which arguments each command takes. The
// reader of formulas and the reader of papers both ask here first, so that neither can take a part of an
// argument for what follows the command. Places are offsets into the text.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/errors.hpp"

namespace pntcert::tex {

class SyntaxError : public InputError {
 public:
  SyntaxError(std::size_t place, const std::string& cause) : InputError(cause), at(place) {}

  std::size_t at;
};

// A backslash with its letters or its one other character, or else one character. Empty at the end.
std::string_view token_at(std::string_view text, std::size_t at);
std::size_t skip_spaces(std::string_view text, std::size_t at);

struct Argument {
  // Of what it holds.
  std::size_t begin = 0;
  std::size_t end = 0;
  // It is in braces or in square brackets, and is not a single token.
  bool is_enclosed = false;

  std::size_t after() const { return end + (is_enclosed ? 1 : 0); }
  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
};

// These throw SyntaxError, as does all below. Each passes over spaces first.

// A group or one token, as a macro takes it.
Argument argument_at(std::string_view text, std::size_t at);
// What stands in square brackets, up to the first ']' that is in no group.
std::optional<Argument> option_at(std::string_view text, std::size_t at);
// What a script or a root takes: the same as a macro, but a command comes with its own arguments.
Argument field_at(std::string_view text, std::size_t at);

struct Command {
  std::string_view name;  // without the backslash
  std::vector<Argument> options{};
  std::vector<Argument> arguments{};
  std::size_t after = 0;
};

// The command whose backslash is at `at`. One that is not known here takes no arguments.
Command command_at(std::string_view text, std::size_t at);

}  // namespace pntcert::tex
