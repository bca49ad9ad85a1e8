#include "app/extract/tex_file.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "app/read/tex.hpp"

namespace pntcert::extract {
namespace {

constexpr auto verbatim =
    std::to_array<std::string_view>({"verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment",
                                     "filecontents", "filecontents*"});

std::size_t after(std::string_view text, std::string_view mark, std::size_t from) {
  const std::size_t found = text.find(mark, from);
  return found == std::string_view::npos ? text.size() : found + mark.size();
}

// The end of what TeX passes over from `at` on, or else `at`.
std::size_t unread_to(std::string_view text, std::size_t at) {
  const std::string_view token = tex::token_at(text, at);
  const std::size_t next = at + token.size();
  if (token == "%") {
    // A blank line after a comment still ends the paragraph.
    const std::size_t line = after(text, "\n", at);
    const std::size_t first = std::min(text.find_first_not_of(" \t", line), text.size());
    return tex::token_at(text, first) == "\n" ? line - 1 : first;
  }
  if (token == "\\verb" && next + 1 < text.size()) {
    const std::size_t mark = text[next] == '*' ? next + 1 : next;
    return after(text, text.substr(mark, 1), mark + 1);
  }
  if (token == "\\url" && tex::token_at(text, next) == "{") return after(text, "}", next);
  for (const std::string_view name : verbatim) {
    const std::string braced = token == "\\begin" ? "{" + std::string(name) + "}" : "";
    if (!braced.empty() && text.substr(next).starts_with(braced)) return after(text, "\\end" + braced, next);
  }
  return at;
}

}  // namespace

bool is_conditional(std::string_view token) {
  return token.starts_with("\\if") && token != "\\iff" && token != "\\ifthenelse";
}

std::size_t TexFile::line_at(std::size_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(lines, offset) - lines.begin());
}

TexFile tex_file(std::string name, std::string_view contents) {
  TexFile file{std::move(name)};
  // The conditionals that are open within an \iffalse, with that one.
  int hidden = 0;
  // In \let\ifdraft\iffalse, nothing is hidden.
  int operands_of_let = 0;
  bool after_command = false;
  for (std::size_t at = 0; at < contents.size();) {
    const std::size_t unread = unread_to(contents, at);
    const std::string_view token =
        unread > at ? contents.substr(at, unread - at) : tex::token_at(contents, at);
    const bool is_command = unread == at && token.starts_with('\\');
    const bool is_operand = is_command && operands_of_let > 0;
    if (is_command) operands_of_let = token == "\\let" ? 2 : std::max(operands_of_let - 1, 0);
    if (is_command && !is_operand && (hidden > 0 ? is_conditional(token) : token == "\\iffalse")) {
      ++hidden;
    } else if (hidden == 1 && token == "\\else") {
      hidden = 0;
      file.text += "\\iftrue ";
    } else if (hidden > 0) {
      hidden -= token == "\\fi" ? 1 : 0;
    } else if (unread == at) {
      file.text += token == "\u00A0" ? " " : token;
      after_command = is_command;
    } else if (std::exchange(after_command, false)) {
      file.text += ' ';  // the name of a command must not run on into the next line
    }
    file.lines.insert(file.lines.end(), static_cast<std::size_t>(std::ranges::count(token, '\n')),
                      file.text.size());
    at += token.size();
  }
  return file;
}

}  // namespace pntcert::extract
