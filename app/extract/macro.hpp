// The definitions of macros that are plain substitutions.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pntcert::extract {

struct Macro {
  enum class Kind {
    substitution,
    delimiters,  // which may also have a star and a size
    alias,       // of a command that is no macro of the paper
    opaque,      // it needs more than substitution
  };

  Kind kind = Kind::substitution;
  std::string body{};
  std::size_t parameters = 0;
  // Of the first parameter, if that is optional.
  std::optional<std::string> fallback{};

  std::string with(const std::vector<std::string>& arguments) const;
  bool operator==(const Macro&) const = default;
};

struct MacroDefinition {
  std::string name;  // with its backslash
  Macro macro;
  std::size_t after = 0;
  bool yields = false;  // to an earlier one
};

// What the command at `at` defines, if it is one that defines a macro. Throws tex::SyntaxError.
std::optional<MacroDefinition> definition_at(std::string_view text, std::size_t at);
// Appends so that the name of a command does not run on into letters.
void append_apart(std::string& text, std::string_view more);

}  // namespace pntcert::extract
