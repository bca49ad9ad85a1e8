// The first half of the reader of pasted formulas: it brings the many spellings of a symbol, in Unicode and
// LaTeX, to one token each, and keeps their places for messages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/numbers/decimal.hpp"

namespace pntcert {

struct Token {
  enum class Kind { number, name, symbol, end };

  Kind kind = Kind::end;
  // A name of the plain language, the letter, or one of + - * × / ^ ( ) [ ] { } | < <= > >= √ frac.
  std::string text{};
  Decimal value{};
  std::size_t offset = 0;  // in bytes
  bool after_space = false;

  bool is(std::string_view spelling) const { return text == spelling; }
};

// The last token is of the kind `end`. Throws InputError.
std::vector<Token> tokenize(std::string_view text, std::string_view letter);

// Throws InputError: `cause`, the column, and the text with a caret under `offset`.
[[noreturn]] void fail_at(std::string_view text, std::size_t offset, const std::string& cause);
// The cause for a form that has two readings.
std::string ambiguous(const std::string& first, const std::string& second);

}  // namespace pntcert
