#include "app/read/number.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "app/io/text.hpp"
#include "app/read/paste.hpp"
#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

constexpr std::string_view digits = "0123456789";
constexpr std::size_t nowhere = std::string_view::npos;

// A raised digit becomes "^d", and `exponent_of` drops the carets.
constexpr auto plain_spellings = std::to_array<Replacement>({
    {"\\,", " "}, {"\u00A0", " "}, {"\u2009", " "},  {"\u202F", " "}, {"'", " "},  {"’", " "},
    {"_", " "},   {"$", " "},      {"{,}", ","},     {"{", "("},      {"}", ")"},  {"−", "-"},
    {"–", "-"},   {"**", "^"},     {"\\times", "*"}, {"\\cdot", "*"}, {"×", "*"},  {"·", "*"},
    {"⋅", "*"},   {"x", "*"},      {"E", "e"},       {"⁻", "^-"},     {"⁺", "^+"}, {"⁰", "^0"},
    {"¹", "^1"},  {"²", "^2"},     {"³", "^3"},      {"⁴", "^4"},     {"⁵", "^5"}, {"⁶", "^6"},
    {"⁷", "^7"},  {"⁸", "^8"},     {"⁹", "^9"},
});

bool all_digits(std::string_view text) { return !text.empty() && text.find_first_not_of(digits) == nowhere; }

// "e-5", from what follows the digits of a number.
std::optional<std::string> exponent_of(std::string rest, bool raised) {
  if (rest.empty()) return "";
  // In a formula 1000e - 2 is a difference, and a space between digits ends a number.
  for (std::size_t at = rest.find(' '); at != nowhere; at = rest.find(' ', at)) {
    const bool between_digits = all_digits(rest.substr(at - 1, 1)) && all_digits(rest.substr(at + 1, 1));
    if (rest.starts_with('e') || between_digits) return std::nullopt;
    rest.erase(at, 1);
  }
  if (!rest.starts_with('e') && !rest.starts_with("*10^")) return std::nullopt;
  const bool power_of_ten = rest.starts_with('*');
  rest.erase(0, power_of_ten ? 4 : 1);
  if (power_of_ten && raised) std::erase(rest, '^');
  if (power_of_ten && rest.starts_with('(') && rest.ends_with(')')) rest = rest.substr(1, rest.size() - 2);
  const std::size_t sign = rest.starts_with('-') || rest.starts_with('+') ? 1 : 0;
  return all_digits(std::string_view(rest).substr(sign)) ? std::optional("e" + rest) : std::nullopt;
}

struct Written {
  std::string sign;
  std::string mantissa;  // digits, with marks and spaces
  std::string exponent;

  // The place of the last point or comma, unless it comes twice and so separates thousands.
  std::size_t mark() const {
    const std::size_t last = mantissa.find_last_of(".,");
    return last != nowhere && mantissa.find(mantissa[last]) == last ? last : nowhere;
  }

  bool is_doubtful() const {
    const std::size_t at = mark();
    return exponent.empty() && at <= 3 && all_digits(mantissa.substr(0, at)) && mantissa[0] != '0' &&
           mantissa.size() == at + 4 && all_digits(mantissa.substr(at + 1));
  }
};

std::optional<Written> split(std::string_view original) {
  if (original.size() > limits::expression_length) return std::nullopt;
  const std::string plain = replaced(original, plain_spellings);
  std::string_view text = trimmed(plain);
  Written number;
  if (text.starts_with('-')) number.sign = "-";
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t end = std::min(text.find_first_not_of("0123456789., "), text.size());
  number.mantissa = trimmed(text.substr(0, end));
  const bool raised = original.find('^') == nowhere && original.find("**") == nowhere;
  const std::optional<std::string> exponent = exponent_of(std::string(text.substr(end)), raised);
  if (!exponent || number.mantissa.find_first_of(digits) == nowhere) return std::nullopt;
  // 2 e-3 may be 2*e^(-3).
  if (text.substr(end).starts_with('e') && text[end - 1] == ' ' &&
      number.mantissa.find_first_of(".,") == nowhere)
    return std::nullopt;
  number.exponent = *exponent;
  return number;
}

// The digits of `text`, which are in one run or in threes counted from the decimal mark.
std::optional<std::string> ungrouped(std::string_view text, bool fraction) {
  const std::size_t first = text.find_first_not_of(digits);
  if (first == nowhere) return std::string(text);
  if (first == 0 || first > 3 || (!fraction && text[0] == '0')) return std::nullopt;
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool between_groups = (fraction ? i + 1 : text.size() - i) % 4 == 0;
    if (between_groups ? text[i] != text[first] : digits.find(text[i]) == nowhere) return std::nullopt;
    if (!between_groups) result += text[i];
  }
  return result;
}

}  // namespace

std::optional<Decimal> read_number(std::string_view text, const Marks& marks) {
  const std::optional<Written> number = split(text);
  if (!number) return std::nullopt;
  const std::string& mantissa = number->mantissa;
  std::size_t mark = number->mark();
  if (number->is_doubtful()) {
    const Mark meaning = mantissa[mark] == '.' ? marks.point : marks.comma;
    if (meaning == Mark::unknown) {
      const std::string before = mantissa.substr(0, mark);
      const std::string after = mantissa.substr(mark + 1);
      throw InputError(shown(text) + " is ambiguous: write " + before + after + " or " + before + "." +
                       after + "0");
    }
    if (meaning == Mark::thousands) mark = nowhere;
  }
  const std::optional<std::string> whole = ungrouped(mantissa.substr(0, mark), false);
  const std::optional<std::string> fraction =
      ungrouped(mark == nowhere ? "" : mantissa.substr(mark + 1), true);
  if (!whole || !fraction) return std::nullopt;
  return Decimal::parse(number->sign + (whole->empty() ? "0" : *whole) + (fraction->empty() ? "" : ".") +
                        *fraction + number->exponent);
}

void MarksSeen::note(char mark, bool in_own_column) {
  (mark == '.' ? points_ : commas_) = true;
  settled_ = settled_ || in_own_column;
}

// The mark in 1,427 or 1.427 is decimal if the table shows no other decimal mark. It separates thousands
// only if both the other numbers and the delimiter belong to a country where it does. A spreadsheet that
// writes semicolons groups 1.000 in one column and keeps 1.5e-12 as text in the next, so there only the
// column itself can settle what a point is.
Marks MarksSeen::marks(char delimiter, std::size_t columns) const {
  if (points_ && commas_) return {Mark::unknown, Mark::unknown};
  if (delimiter == ';' && columns > 1 && !settled_)
    return {Mark::unknown, commas_ ? Mark::decimal : Mark::unknown};
  if (commas_) return {delimiter == ';' ? Mark::thousands : Mark::unknown, Mark::decimal};
  if (points_) return {Mark::decimal, delimiter == ',' ? Mark::thousands : Mark::unknown};
  return {Mark::decimal, Mark::unknown};
}

std::optional<char> decimal_mark(std::string_view text) {
  const std::optional<Written> number = split(text);
  if (!number || number->mark() == nowhere || number->is_doubtful()) return std::nullopt;
  return number->mantissa[number->mark()];
}

Decimal read_decimal(std::string_view text, const Marks& marks) {
  if (const std::optional<Decimal> number = read_number(text, marks)) return *number;
  const std::optional<Rational> value = exact_value(read_expression(text));
  if (!value || value->text().find('/') != std::string::npos) {
    throw InputError(shown(text) + " is not a number with finitely many decimals");
  }
  return Decimal::parse(value->text());
}

}  // namespace pntcert
