#include "app/read/names.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>

#include "app/io/text.hpp"
#include "app/read/spellings.hpp"
#include "app/read/tex.hpp"
#include "core/language/operators.hpp"

namespace pntcert {
namespace {

constexpr std::size_t longest_name = 80;

bool is_letter(std::string_view token) {
  return token.size() == 1 && std::isalpha(static_cast<unsigned char>(token[0])) != 0;
}

bool is_letter_or_digit(std::string_view token) {
  return token.size() == 1 && std::isalnum(static_cast<unsigned char>(token[0])) != 0;
}

std::optional<std::string_view> looked_up(std::span<const Replacement> table, std::string_view spelling) {
  const auto pair = std::ranges::find(table, spelling, &Replacement::first);
  return pair == table.end() ? std::nullopt : std::optional(pair->second);
}

std::string without_variant(std::string_view word) {
  if (word == "eps") return "epsilon";
  const bool is_variant = word.starts_with("var") &&
                          std::ranges::count(spellings::greek, word.substr(3), &Replacement::second) > 0;
  return std::string(word.substr(is_variant ? 3 : 0));
}

// A Greek letter, as a character or a command, or any other character past ASCII that has no meaning here.
std::optional<std::string> letter_in(std::string_view token) {
  if (token.starts_with('\\')) {
    const std::string word = without_variant(token.substr(1));
    const bool is_greek =
        word == "ell" || std::ranges::count(spellings::greek, word, &Replacement::second) > 0;
    return is_greek ? std::optional(word) : std::nullopt;
  }
  if (const std::optional<std::string_view> name = looked_up(spellings::greek, token))
    return std::string(*name);
  const bool is_spoken_for = looked_up(spellings::symbols, token) || looked_up(spellings::raised, token) ||
                             looked_up(spellings::lowered, token) || looked_up(spellings::roots, token);
  return token.size() > 1 && !is_spoken_for ? std::optional(std::string(token)) : std::nullopt;
}

// Fonts, braces and spaces make no difference to a subscript.
std::string subscript_key(std::string_view text) {
  std::string key;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view token = tex::token_at(text, at);
    at += token.size();
    const bool is_font = token == "\\rm" || std::ranges::count(spellings::fonts, token.substr(1)) > 0;
    if (is_font || token == "{" || token == "}" || token == " " || token == "\\,") continue;
    key += letter_in(token).value_or(std::string(token));
  }
  return key;
}

// `base` ends at `at`.
void add_subscripts(std::vector<SpelledName>& names, const std::string& base, std::string_view text,
                    std::size_t at) {
  std::string key = base + "_";
  while (const std::optional<std::string_view> character =
             looked_up(spellings::lowered, tex::token_at(text, at))) {
    at += tex::token_at(text, at).size();
    names.push_back({key += *character, at});
  }
  if (key.size() > base.size() + 1 || tex::token_at(text, at) != "_") return;
  for (++at; is_letter_or_digit(tex::token_at(text, at)); ++at) names.push_back({key += text[at], at + 1});
  if (key.size() > base.size() + 1) return;
  try {
    const tex::Argument field = tex::field_at(text, at);
    names.push_back({key + subscript_key(field.in(text)), field.after()});
  } catch (const tex::SyntaxError&) {
    return;  // the tokenizer names the fault
  }
}

}  // namespace

std::vector<SpelledName> names_at(std::string_view text, std::size_t at) {
  text = text.substr(0, at + longest_name);
  std::vector<SpelledName> names;
  const std::string_view first = tex::token_at(text, at);
  if (is_letter(first)) {
    for (std::size_t end = at; is_letter_or_digit(tex::token_at(text, end)); ++end)
      names.push_back({without_variant(text.substr(at, end + 1 - at)), end + 1});
  } else if (const std::optional<std::string> letter = letter_in(first)) {
    names.push_back({*letter, at + first.size()});
  } else if (const std::string_view group = text.substr(std::min(at + first.size(), text.size()), 3);
             first == "\\mathcal" && group.size() == 3 && group[0] == '{' && is_letter(group.substr(1, 1)) &&
             group[2] == '}') {
    names.push_back({std::string("cal") + group[1], at + first.size() + group.size()});
  }
  if (names.empty()) return names;
  const SpelledName base = names.back();
  add_subscripts(names, base.key, text, base.end);
  return names;
}

std::optional<std::string> key_of(std::string_view text) {
  text = trimmed(text);
  if (text.size() > 2 && text.starts_with('$') && text.ends_with('$'))
    text = trimmed(text.substr(1, text.size() - 2));
  const std::vector<SpelledName> names = names_at(text, 0);
  return !names.empty() && names.back().end == text.size() ? std::optional(names.back().key) : std::nullopt;
}

bool is_free_name(const std::string& key) {
  if (key == "k" || key == "gamma" || key == "Lambda" || key == "phi") return true;
  // p_n is a prime and log_2 a logarithm.
  return !is_known_name(key) && !key.starts_with("log_") && (!key.starts_with("p_") || key == "p_0");
}

const std::vector<std::string>& known_names() {
  static const std::vector<std::string> known = [] {
    std::vector<std::string> all = Expr::function_names();
    for (const Operator& row : operators()) {
      if (row.is_written && row.binding == Binding::atom && row.arity > 1) all.emplace_back(row.name);
    }
    for (const auto& [spelling, meaning] : spellings::names) all.emplace_back(spelling);
    // Mathematica and SymPy start an operator with a capital.
    for (const Operator& row : operators()) {
      if (!row.is_written || row.binding != Binding::atom || row.name.size() < 3) continue;
      all.emplace_back(row.name).front() = static_cast<char>(std::toupper(row.name.front()));
    }
    return all;
  }();
  return known;
}

bool is_known_name(std::string_view word) { return std::ranges::count(known_names(), word) > 0; }

std::string plain_name(std::string_view word) {
  if (const std::optional<std::string_view> alias = looked_up(spellings::names, word))
    return std::string(*alias);
  return word.size() > 2 && operator_named(lower_case(word)) ? lower_case(word) : std::string(word);
}

std::optional<std::string> function_with_symbol(const std::string& key) {
  static const std::map<std::string, std::string> functions = [] {
    std::map<std::string, std::string> all;
    for (const Operator& row : operators()) {
      const std::optional<std::string> symbol = key_of(row.latex.symbol);
      if (row.is_written && row.latex.closing.empty() && symbol) all.emplace(*symbol, row.name);
    }
    return all;
  }();
  const auto found = functions.find(key);
  return found == functions.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> function_with_fence(std::string_view opening) {
  // The table has the command for the character.
  const auto command = std::ranges::find(spellings::commands, opening, &Replacement::second);
  if (command == spellings::commands.end()) return std::nullopt;
  for (const Operator& row : operators()) {
    if (!row.latex.closing.empty() && trimmed(row.latex.symbol).ends_with(command->first))
      return std::string(row.name);
  }
  return std::nullopt;
}

}  // namespace pntcert
