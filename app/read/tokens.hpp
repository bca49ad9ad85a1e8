// The first stage of the reader of pasted formulas: it brings the many spellings of a symbol, in Unicode and
// LaTeX, to one token each, and keeps their places and the gaps between them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "app/read/scope.hpp"
#include "core/numbers/decimal.hpp"

namespace pntcert {

// What stands before a token. `line` is a line end or a tab in text that is not LaTeX, and `wide` is \quad
// or the edge of a formula, such as $.
enum class Spacing : char { none, space, line, wide };

struct Token {
  // `letter` is a name that the user has given, and `word` is prose such as "for all".
  enum class Kind { number, name, letter, word, symbol, end };

  Kind kind = Kind::end;
  // A name of the plain language, a single letter, or a meaning from app/read/spellings.hpp.
  std::string text{};
  Decimal value{};
  std::string_view source{};  // within the pasted text
  Spacing gap = Spacing::none;
  // It opens an argument of a command of TeX. An argument of one token is given the braces that it lacks.
  bool is_argument = false;
  std::string name{};  // of a letter: its key, as in app/read/names.hpp

  bool is(std::string_view spelling) const { return text == spelling; }
  const std::string& identity() const { return kind == Kind::letter ? name : text; }
  bool is_single_letter() const {
    return (kind == Kind::letter || kind == Kind::name) && identity().size() == 1;
  }
  bool is_tight() const { return gap == Spacing::none; }
  bool is_relation() const { return is("<") || is("<=") || is(">") || is(">="); }
  bool is_function() const;
  // A variable or a constant that has a name.
  bool is_leaf() const { return kind == Kind::letter || (kind == Kind::name && ends_operand()); }
  // +1 for an opening bracket and -1 for a closing one. Bars do not count.
  int nesting() const;
  // A plain bar does both.
  bool starts_operand() const;
  bool ends_operand() const;
};

using Tokens = std::span<const Token>;

struct Pasted {
  std::string_view text;
  const Scope& scope;
  std::vector<std::string> names;  // that are given beside those of the scope
  // LaTeX keeps its fractions and exponents when it is copied. Other text may have lost them, and text from
  // a formula that a browser has rendered always has.
  bool latex = false;
  bool rendered = false;
  std::vector<Token> tokens{};  // the last is of the kind `end`

  bool declares(const std::string& name) const;
  Tokens all() const { return Tokens(tokens).first(tokens.size() - 1); }
  // Throws InputError: `cause`, the column, and the text with a caret under `place`, which is a part of it.
  [[noreturn]] void fail(std::string_view place, const std::string& cause) const;
};

// The result refers to the text and the scope. Throws InputError.
Pasted tokenize(std::string_view text, const Scope& scope, std::vector<std::string> names = {});

// The text from the first token to the last.
std::string_view source_of(Tokens tokens);
// The index of the bracket that closes the one at `opening`, or else the size.
std::size_t partner(Tokens tokens, std::size_t opening);
// The index of the token after the one at `i`, or after the bracket that it opens.
std::size_t after_item(Tokens tokens, std::size_t i);
// The cause for a form that has two readings.
std::string ambiguous(const std::string& first, const std::string& second);

}  // namespace pntcert
