#include "app/read/tokens.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/tokenizer.hpp"
#include "core/base/limits.hpp"
#include "core/language/operators.hpp"

namespace pntcert {
namespace {

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; }));
}

}  // namespace

bool Token::is_function() const {
  return kind == Kind::name && !is("pi") &&
         (is("primepi") || is("Lambda") || is("phi") || Expr::call(text, 1).has_value() ||
          (operator_named(text) && text.size() > 1));
}

int Token::nesting() const {
  return is("(") || is("[") || is("{") || is("⌊") || is("⌈")
             ? 1
             : (is(")") || is("]") || is("}") || is("⌋") || is("⌉") ? -1 : 0);
}

bool Token::starts_operand() const {
  return kind == Kind::number || kind == Kind::name || kind == Kind::letter || nesting() > 0 || is("√") ||
         is("frac") || is("∫") || is("d/dx") || is("|") || is("|(");
}

bool Token::ends_operand() const {
  return kind == Kind::number || kind == Kind::letter || nesting() < 0 || is("|") || is(")|") || is("inf") ||
         (kind == Kind::name && !is_function() && !is("sum") && !is("prod") && !is("integral") &&
          !is("diff"));
}

bool Pasted::declares(const std::string& name) const {
  return scope.has(name) || std::ranges::count(names, name) > 0;
}

Pasted tokenize(std::string_view text, const Scope& scope, std::vector<std::string> names) {
  if (text.size() > 4 * limits::expression_length || count_characters(text) > limits::expression_length) {
    throw LimitError(shown(text) + " is past the limit of " + std::to_string(limits::expression_length) +
                     " characters");
  }
  // These are names already, which a parameter only hides.
  std::erase_if(names, [](const std::string& name) { return name == "x" || name == "n" || name == "p"; });
  const auto holds = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  Pasted pasted{text, scope, std::move(names), holds("\\") || holds("$")};
  pasted.rendered = (holds("\u2061") || holds("\u2062") || holds("\u200B")) && !holds("/") && !pasted.latex;
  pasted.tokens = Tokenizer(pasted).run();
  return pasted;
}

void Pasted::fail(std::string_view place, const std::string& cause) const {
  constexpr std::size_t reach = 70;
  constexpr std::array<Replacement, 2> one_line{{{"\n", " "}, {"\t", " "}}};
  const auto offset = static_cast<std::size_t>(place.data() - text.data());
  const auto boundary = [&](std::size_t at) {
    while (at < text.size() && count_characters(text.substr(at, 1)) == 0) ++at;
    return std::min(at, text.size());
  };
  const auto part = [&](std::size_t from, std::size_t to) {
    return printable(replaced(text.substr(from, to - from), one_line));
  };
  const std::size_t first = offset > reach ? std::min(boundary(offset - reach), offset) : 0;
  const std::size_t last = boundary(offset + reach);
  const std::string before = (first > 0 ? "  ..." : "  ") + part(first, offset);
  throw InputError("column " + std::to_string(count_characters(text.substr(0, offset)) + 1) + ": " + cause +
                   "\n" + before + part(offset, last) + (last < text.size() ? "...\n" : "\n") +
                   std::string(count_characters(before), ' ') + "^");
}

std::string_view source_of(Tokens tokens) {
  const auto [first, last] =
      std::ranges::minmax_element(tokens, {}, [](const Token& t) { return t.source.data(); });
  return {first->source.data(), last->source.data() + last->source.size()};
}

std::size_t partner(Tokens tokens, std::size_t opening) {
  int depth = 0;
  for (std::size_t i = opening; i < tokens.size(); ++i) {
    depth += tokens[i].nesting();
    if (depth <= 0) return i;
  }
  return tokens.size();
}

std::size_t after_item(Tokens tokens, std::size_t i) {
  return std::min((tokens[i].nesting() > 0 ? partner(tokens, i) : i) + 1, tokens.size());
}

std::string ambiguous(const std::string& first, const std::string& second) {
  return "ambiguous: write " + first + " or " + second;
}

}  // namespace pntcert
