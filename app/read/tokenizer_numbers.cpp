// Numbers within a formula: their separators, and their powers of ten.
#include <algorithm>

#include "app/read/number.hpp"
#include "app/read/spellings.hpp"
#include "app/read/tokenizer.hpp"

namespace pntcert {

void Tokenizer::number() {
  skip_digits();
  while (take_separator()) skip_digits();
  const std::string_view mantissa = taken();
  require_no_scattered_exponent(mantissa);
  // A space before the exponent is how tables print 7.0361 e-5.
  const std::size_t gap = peek() == ' ' ? 1 : 0;
  const std::size_t sign = peek(gap + 1) == '-' || peek(gap + 1) == '+' ? 1 : (ahead(gap + 1, "−") ? 3 : 0);
  if ((peek(gap) == 'e' || peek(gap) == 'E') && is_digit(peek(gap + 1 + sign))) {
    at_ += gap + 1 + sign;
    skip_digits();
    // In a paper, 2e-1 is 2*e - 1.
    const bool is_typeset = pasted_.latex && sign > 0 && taken().size() == 4 && mantissa != "1";
    if (is_typeset)
      fail(ambiguous(std::string(mantissa) + ".0" + std::string(taken().substr(1)),
                     std::string(mantissa) + "*e " + taken()[2] + " " + taken()[3]));
    if (gap > 0 && mantissa.find_first_of(".,") == std::string_view::npos) {
      const std::string tail(taken().substr(mantissa.size() + 2));
      fail(ambiguous(std::string(mantissa) + "e" + tail, std::string(mantissa) + "*e^(" + tail + ")"));
    }
  }
  const std::optional<Decimal> value = value_of(taken(), Mark::thousands);
  if (!value) fail(shown(taken()) + " is not a number");
  // Older British print has the decimal point at mid-height.
  if (ahead(0, "·") && is_digit(peek(2)) && !power_of_ten_ahead(2) &&
      mantissa.find('.') == std::string_view::npos) {
    const std::string after(rest().substr(2, rest().find_first_not_of("0123456789", 2) - 2));
    fail(ambiguous(value->text() + "." + after, value->text() + "*" + after));
  }
  add(Token::Kind::number, "", *value);
}

// TeX prints 9.9e-12 with spaces around its sign, and French print has 2.10^3 for 2*10^3.
void Tokenizer::require_no_scattered_exponent(std::string_view mantissa) const {
  const std::string number(mantissa);
  if (number.ends_with(".10") && (peek() == '^' || spelling_at(spellings::raised, rest()))) {
    const std::string whole = number.substr(0, number.size() - 3);
    fail(ambiguous(whole + "*10^...", whole + ".1^..."));
  }
  const std::size_t before = peek(1) == ' ' ? 2 : 1;
  const std::size_t sign = peek(before) == '-' || peek(before) == '+' ? 1 : (ahead(before, "−") ? 3 : 0);
  const std::size_t after = before + sign + (peek(before + sign) == ' ' ? 1 : 0);
  const bool is_spaced = sign > 0 && after > sign + 1 && is_digit(peek(after));
  if (peek() != 'e' || !is_spaced || (sign == 1 && number.find_first_of(".,") == std::string::npos)) return;
  const std::string digits(rest().substr(after, rest().find_first_not_of("0123456789", after) - after));
  const std::string mark = peek(before) == '+' ? "+" : "-";
  fail(ambiguous(number + "e" + mark + digits, number + "*e " + mark + " " + digits));
}

// With its exponent, or with what is left of one, which the next stage refuses.
bool Tokenizer::power_of_ten_ahead(std::size_t skip) const {
  if (!ahead(skip, "10")) return false;
  const std::string_view after = rest().substr(skip + 2);
  return after.starts_with('^') || after.starts_with("**") || after.starts_with("−") ||
         spelling_at(spellings::raised, after) || (peek(skip + 2) >= '1' && peek(skip + 2) <= '9');
}

std::optional<Decimal> Tokenizer::value_of(std::string_view number, Mark comma) const {
  try {
    return read_number(number, {.comma = comma});
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    pasted_.fail(number, error.what());
  }
}

// A comma before three digits has been taken to separate thousands. Another number must show that it does.
void Tokenizer::require_settled_commas() const {
  bool thousands = pasted_.scope.comma == Mark::thousands;
  bool decimal = false;
  for (const Token& token : tokens_) {
    if (token.kind != Token::Kind::number) continue;
    const std::optional<char> mark = decimal_mark(token.source);
    thousands = thousands || mark == '.' || std::ranges::count(token.source, ',') > 1;
    decimal = decimal || mark == ',';
  }
  for (const Token& token : tokens_) {
    if (token.kind == Token::Kind::number && (decimal || !thousands) &&
        token.source.find(',') != std::string_view::npos)
      value_of(token.source, Mark::unknown);
  }
}

// Takes a decimal mark, or a separator of thousands, that has digits after it.
bool Tokenizer::take_separator() {
  if (peek() == ',' && is_digit(peek(1)) && follows("(")) {
    for (const std::string name : {"log", "pi", "theta", "psi"}) {
      if (follows(name, 2)) fail(name + " takes one argument, and a decimal is written with a point here");
    }
  }
  for (const std::string_view mark : {".", ",", "{,}"}) {
    if (is_digit(peek(mark.size())) && !(mark == "," && !lists_.empty() && lists_.back()) && take(mark))
      return true;
  }
  if (follows("^") || follows("_") || (follows("-") && follows("^", 2))) return false;
  return std::ranges::any_of(spellings::group_separators, [&](std::string_view separator) {
    return is_digit(peek(separator.size())) && take(separator);
  });
}

void Tokenizer::skip_digits() {
  while (is_digit(peek())) ++at_;
}

}  // namespace pntcert
