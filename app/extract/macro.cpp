#include "app/extract/macro.hpp"

#include <algorithm>
#include <cctype>

#include "app/extract/limits.hpp"
#include "app/io/text.hpp"
#include "app/read/tex.hpp"

namespace pntcert::extract {
namespace {

// No name of a command is longer.
constexpr std::size_t longest_command = 64;

bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }

class Definer {
 public:
  Definer(std::string_view text, std::size_t at) : text_(text), at_(at) {}

  std::optional<MacroDefinition> run() {
    const std::string_view command = tex::token_at(text_, at_);
    const auto is = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::count(names, command) > 0;
    };
    at_ += command.size();
    if (is({"\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand"}))
      return with_count(command == "\\providecommand");
    if (is({"\\def", "\\gdef", "\\edef", "\\xdef"})) return with_pattern(is({"\\def", "\\gdef"}));
    if (is({"\\let"})) return alias();
    if (!is({"\\DeclareMathOperator", "\\DeclarePairedDelimiter", "\\NewDocumentCommand",
             "\\RenewDocumentCommand", "\\DeclareDocumentCommand"}))
      return std::nullopt;
    const std::string defined = name();
    const std::string first = argument();
    if (is({"\\DeclareMathOperator"}))
      return MacroDefinition{defined, {.body = "\\operatorname{" + first + "}"}, at_};
    const std::string second = argument();
    if (!is({"\\DeclarePairedDelimiter"})) return MacroDefinition{defined, {Macro::Kind::opaque}, at_};
    return MacroDefinition{
        defined, {Macro::Kind::delimiters, "\\left" + first + " #1\\right" + second, 1}, at_};
  }

 private:
  std::string argument() {
    const tex::Argument found = tex::argument_at(text_, at_);
    at_ = found.after();
    return std::string(found.in(text_));
  }

  std::optional<std::string> option() {
    const std::optional<tex::Argument> found = tex::option_at(text_, at_);
    if (!found) return std::nullopt;
    at_ = found->after();
    return std::string(found->in(text_));
  }

  std::string name() {
    const std::string first = argument();
    return std::string(trimmed(first == "*" ? argument() : first));
  }

  MacroDefinition with_count(bool yields) {
    MacroDefinition definition{.name = name(), .macro = {}, .yields = yields};
    const std::string count(trimmed(option().value_or("0")));
    Macro& macro = definition.macro;
    macro.fallback = option();
    macro.body = argument();
    if (count.size() == 1 && count[0] >= '0' && count[0] <= '9') {
      macro.parameters = static_cast<std::size_t>(count[0] - '0');
    } else {
      macro.kind = Macro::Kind::opaque;
    }
    definition.after = at_;
    return definition;
  }

  MacroDefinition with_pattern(bool is_plain) {
    MacroDefinition definition{name(), {}};
    const std::size_t brace = std::min(text_.find('{', at_), text_.size());
    const std::string_view pattern = trimmed(text_.substr(at_, brace - at_));
    at_ = brace;
    definition.macro = {.body = argument(), .parameters = pattern.size() / 2};
    if (!is_plain || pattern.size() % 2 != 0 || !std::string_view("#1#2#3#4#5#6#7#8#9").starts_with(pattern))
      definition.macro = {Macro::Kind::opaque};
    definition.after = at_;
    return definition;
  }

  MacroDefinition alias() {
    const std::string defined = name();
    const std::string first = argument();
    const std::string meaning = first == "=" ? argument() : first;
    return {defined, {Macro::Kind::alias, meaning}, at_};
  }

  std::string_view text_;
  std::size_t at_;
};

}  // namespace

void append_apart(std::string& text, std::string_view more) {
  if (!more.empty() && is_letter(more[0])) {
    const auto tail = text.rbegin() + static_cast<std::ptrdiff_t>(std::min(text.size(), longest_command));
    const auto before = std::find_if_not(text.rbegin(), tail, is_letter);
    if (before != tail && before != text.rbegin() && *before == '\\') text += ' ';
  }
  text += more;
}

std::string Macro::with(const std::vector<std::string>& arguments) const {
  std::string result;
  for (std::size_t at = 0; at < body.size();) {
    const std::string_view token = tex::token_at(body, at);
    at += token.size();
    const auto number = static_cast<std::size_t>(at < body.size() ? body[at] - '1' : -1);
    const bool is_parameter = token == "#" && number < arguments.size();
    if (is_parameter || (token == "#" && tex::token_at(body, at) == "#")) ++at;
    append_apart(result, is_parameter ? arguments[number] : token);
    if (result.size() > limits::paper_bytes) break;  // the caller refuses it
  }
  return result;
}

std::optional<MacroDefinition> definition_at(std::string_view text, std::size_t at) {
  return Definer(text, at).run();
}

}  // namespace pntcert::extract
