// Makes the tokens of app/read/tokens.hpp. A command of TeX and a script first get their arguments from
// app/read/tex.hpp, and each argument is then read on its own, so that no token reaches out of one.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "app/io/text.hpp"
#include "app/read/names.hpp"
#include "app/read/tex.hpp"
#include "app/read/tokens.hpp"

namespace pntcert {

const Replacement* spelling_at(std::span<const Replacement> table, std::string_view text);

class Tokenizer {
 public:
  explicit Tokenizer(const Pasted& pasted) : pasted_(pasted), text_(pasted.text) {}

  std::vector<Token> run();

  static bool is_digit(char c) { return c >= '0' && c <= '9'; }
  static bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

 private:
  void read_to(std::size_t end);
  void next();
  std::vector<Token> without_typesetting() const;
  std::string take_run(std::span<const Replacement> table);
  void add_tokens(const std::string& plain);
  bool exponent();
  bool subscript();
  void root(std::string_view degree);

  // tokenizer_numbers.cpp
  void number();
  void require_no_scattered_exponent(std::string_view mantissa) const;
  bool power_of_ten_ahead(std::size_t skip) const;
  std::optional<Decimal> value_of(std::string_view number, Mark comma) const;
  void require_settled_commas() const;
  bool take_separator();
  void skip_digits();

  // tokenizer_names.cpp
  bool error_function();
  bool prose();
  void words();
  std::optional<SpelledName> given_name() const;
  void add_given(const SpelledName& name);
  bool symbolic_name();
  bool differential();
  [[noreturn]] void unknown_name(std::size_t start);
  void name(std::string_view spelling);
  std::string_view take_letters();

  // tokenizer_tex.cpp
  void command();
  void plain_command(std::string_view word);
  void root_command(const tex::Command& root);
  void sized_bracket(const tex::Argument& bracket, std::string_view bar);
  void font(const tex::Argument& content);
  bool font_group();
  bool scripts();
  void script(std::size_t mark, const tex::Argument& field);
  void contents(const tex::Argument& argument);
  void argument(const tex::Argument& argument, std::string_view opening = "{",
                std::string_view closing = "}");
  void require_no_negation() const;

  bool list_may_open() const;
  void add(std::string_view meaning);
  void add(Token::Kind kind, const std::string& text, const Decimal& value = {});

  bool follows(std::string_view spelling, std::size_t back = 1) const {
    return tokens_.size() >= back && tokens_[tokens_.size() - back].is(spelling);
  }
  std::size_t offset_of(const Token& token) const {
    return static_cast<std::size_t>(token.source.data() - text_.data());
  }
  std::string_view rest() const { return text_.substr(at_); }
  std::string_view taken() const { return text_.substr(start_, at_ - start_); }
  char peek(std::size_t skip = 0) const { return skip < rest().size() ? rest()[skip] : '\0'; }
  bool ahead(std::size_t skip, std::string_view spelling) const {
    return skip <= rest().size() && rest().substr(skip).starts_with(spelling);
  }
  bool take(std::string_view spelling);
  std::optional<std::string_view> take(std::span<const Replacement> table);
  [[noreturn]] void fail(const std::string& cause) const { pasted_.fail(taken(), cause); }

  const Pasted& pasted_;
  std::string_view text_;  // up to the end of the argument at hand
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;  // of the token at hand
  int depth_ = 0;
  Spacing spacing_ = Spacing::none;
  // For each open bracket, whether it holds a list, in which a comma is no part of a number.
  std::vector<bool> lists_;
  int open_integrals_ = 0;
  bool in_stack_ = false;  // of the conditions under a sum, where a new line is a comma
};

}  // namespace pntcert
