#include "app/read/tex.hpp"

#include <algorithm>
#include <array>

#include "app/io/text.hpp"
#include "core/base/limits.hpp"

namespace pntcert::tex {
namespace {

// What each command takes, in order: '*' an optional star, 'o' an option, 'm' an argument of a macro, and
// 'f' a field.
// clang-format off
constexpr auto signatures = std::to_array<Replacement>({
    {"frac", "mm"}, {"dfrac", "mm"}, {"tfrac", "mm"}, {"cfrac", "omm"}, {"nicefrac", "mm"}, {"binom", "mm"},
    {"sqrt", "of"}, {"pmod", "m"}, {"substack", "m"}, {"operatorname", "*m"}, {"mathop", "f"},
    {"mathrm", "m"}, {"mathit", "m"}, {"mathbf", "m"}, {"mathsf", "m"}, {"mathcal", "m"}, {"mathbb", "m"},
    {"text", "m"}, {"textrm", "m"}, {"textup", "m"}, {"textit", "m"}, {"textbf", "m"}, {"texttt", "m"},
    {"textsc", "m"}, {"textsl", "m"}, {"textnormal", "m"}, {"emph", "m"}, {"mbox", "m"}, {"hbox", "m"},
    {"left", "m"}, {"right", "m"}, {"big", "m"}, {"Big", "m"}, {"bigg", "m"}, {"Bigg", "m"},
    {"bigl", "m"}, {"Bigl", "m"}, {"biggl", "m"}, {"Biggl", "m"},
    {"bigr", "m"}, {"Bigr", "m"}, {"biggr", "m"}, {"Biggr", "m"},
    {"begin", "m"}, {"end", "m"}, {"label", "m"}, {"tag", "*m"}, {"hspace", "*m"}, {"vspace", "*m"},
    {"cite", "*oom"}, {"citep", "*oom"}, {"citet", "*oom"}, {"ref", "*m"}, {"eqref", "m"}, {"cref", "*m"},
    {"Cref", "*m"}, {"autoref", "*m"}, {"url", "m"}, {"href", "mm"}, {"index", "m"}, {"footnote", "om"},
    {"thanks", "m"}, {"caption", "*om"}, {"title", "om"}, {"author", "om"}, {"item", "o"},
    {"part", "*om"}, {"chapter", "*om"}, {"section", "*om"}, {"subsection", "*om"}, {"subsubsection", "*om"},
    {"paragraph", "*om"},
});
// clang-format on

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::size_t character_size(std::string_view text, std::size_t at) {
  return at < text.size() ? std::max<std::size_t>(first_character(text.substr(at)).size(), 1) : 0;
}

// From the bracket at `opening` to the first `closing` that is in no inner group.
Argument enclosed_at(std::string_view text, std::size_t opening, char closing) {
  int depth = 0;
  for (std::size_t at = opening + 1; at < text.size() && depth >= 0; at += text[at] == '\\' ? 2 : 1) {
    if (depth == 0 && text[at] == closing) return {opening + 1, at, true};
    depth += text[at] == '{' ? 1 : (text[at] == '}' ? -1 : 0);
  }
  throw SyntaxError(opening, std::string("expected '") + closing + "' to close this");
}

Command command_within(std::string_view text, std::size_t at, int depth);

Argument field_within(std::string_view text, std::size_t at, int depth) {
  Argument field = argument_at(text, at);
  if (!field.is_enclosed && field.in(text) == "\\sqrt")
    throw SyntaxError(field.begin, "LaTeX needs braces around this root");
  if (!field.is_enclosed && text[field.begin] == '\\')
    field.end = command_within(text, field.begin, depth + 1).after;
  return field;
}

Command command_within(std::string_view text, std::size_t at, int depth) {
  if (depth > limits::expression_depth) {
    throw LimitError("the formula is past the limit of " + std::to_string(limits::expression_depth) +
                     " nested commands");
  }
  const std::string_view token = token_at(text, at);
  Command command{.name = token.substr(1), .after = at + token.size()};
  const auto signature = std::ranges::find(signatures, command.name, &Replacement::first);
  if (signature == signatures.end()) return command;
  for (const char kind : signature->second) {
    if (kind == '*') {
      if (token_at(text, command.after) == "*") ++command.after;
    } else if (kind == 'o') {
      if (const std::optional<Argument> option = option_at(text, command.after))
        command.after = command.options.emplace_back(*option).after();
    } else {
      // With its option, \sqrt is a macro.
      const bool is_field = kind == 'f' && command.options.empty();
      command.arguments.push_back(is_field ? field_within(text, command.after, depth)
                                           : argument_at(text, command.after));
      command.after = command.arguments.back().after();
    }
  }
  return command;
}

}  // namespace

std::string_view token_at(std::string_view text, std::size_t at) {
  if (at >= text.size()) return text.substr(text.size());
  if (text[at] != '\\') return text.substr(at, character_size(text, at));
  std::size_t end = at + 1;
  while (end < text.size() && is_letter(text[end])) ++end;
  return text.substr(at, end > at + 1 ? end - at : 1 + character_size(text, end));
}

std::size_t skip_spaces(std::string_view text, std::size_t at) {
  return std::min(text.find_first_not_of(" \t\r\n", at), text.size());
}

Argument argument_at(std::string_view text, std::size_t at) {
  at = skip_spaces(text, at);
  const std::string_view token = token_at(text, at);
  if (token == "{") return enclosed_at(text, at, '}');
  if (token.empty() || token == "}") throw SyntaxError(at, "an argument is missing here");
  return {at, at + token.size(), false};
}

std::optional<Argument> option_at(std::string_view text, std::size_t at) {
  at = skip_spaces(text, at);
  return token_at(text, at) == "[" ? std::optional(enclosed_at(text, at, ']')) : std::nullopt;
}

Argument field_at(std::string_view text, std::size_t at) { return field_within(text, at, 0); }

Command command_at(std::string_view text, std::size_t at) { return command_within(text, at, 0); }

}  // namespace pntcert::tex
