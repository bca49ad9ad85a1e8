#include <toml++/toml.h>

#include <algorithm>
#include <cctype>

#include "app/read/document.hpp"
#include "core/base/limits.hpp"

namespace pntcert {
namespace {

// A pass before toml++, which would round a number to a double and refuse one past 64 bits. It puts each
// number in quotes, on the line where it stands, and bounds the work that the library is given. It also
// refuses the faults that toml++ assumes away, with an assertion or with undefined behaviour, as it is built:
// a stray bracket, a section with no name, and a character past ASCII where a space could stand.
class NumberQuoter {
 public:
  explicit NumberQuoter(const Source& source) : name_(source.name), rest_(source.text) {}

  std::string run() {
    while (!rest_.empty()) {
      const char c = rest_[0];
      if (c == '#') {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      } else if (c == '"' || c == '\'') {
        copy_string();
        wants_value_ = false;
      } else if (rest_.starts_with("\u00A0")) {
        substitute(2, " ");
      } else if (wants_value_ && std::string_view(" \t\n[]{},").find(c) == std::string_view::npos) {
        quote_number();
        wants_value_ = false;
      } else {
        check_structure(c);
        follow(c);
        copy_character();
      }
    }
    return std::move(result_);
  }

 private:
  void check_structure(char c) const {
    const std::string_view character = first_character(rest_);
    if (character.size() > 1) fail("unexpected " + shown(character) + " outside quotes");
    if ((c == ']' || c == '}') && !open_.empty() && open_.back() != (c == ']' ? '[' : '{'))
      fail(shown(character) + " does not close the " + shown(open_.substr(open_.size() - 1)) + " before it");
    if (c != '[' || wants_value_ || (rest_.starts_with("[[") && !result_.ends_with('['))) return;
    const std::string_view name =
        rest_.substr(std::min(rest_.find_first_not_of(" \t\u00A0", 1), rest_.size()));
    if (name.empty() ||
        (std::isalnum(static_cast<unsigned char>(name[0])) == 0 && name.find_first_of("_-\"'") != 0))
      fail("expected the name of a section after '[', as in [[claim]]");
  }

  // Keeps track of whether a key or a value comes next.
  void follow(char c) {
    if (c == '=' || c == '{' || c == '[' || c == ',') count(values_, limits::json_values / 2, "values");
    if (c == '=') wants_value_ = true;
    if (c == '.') fail("no key holds a '.'");
    if (c == '[' && !wants_value_) count(header_brackets_, 2 * most_sections, "brackets of sections");
    if ((c == '[' || c == '{') && wants_value_) open_ += c;
    if (open_.size() > limits::file_nesting) past_limit(limits::file_nesting, "nested brackets");
    if ((c == ']' || c == '}') && !open_.empty()) open_.pop_back();
    if (c == ',') wants_value_ = open_.ends_with('[');
    if (c == '{' || c == ']' || c == '}' || (c == '\n' && open_.empty())) wants_value_ = false;
  }

  void copy_string() {
    const std::string three(3, rest_[0]);
    const std::string_view quote = std::string_view(three).substr(0, rest_.starts_with(three) ? 3 : 1);
    substitute(quote.size(), quote);
    while (!rest_.empty() && !rest_.starts_with(quote) && (quote.size() == 3 || rest_[0] != '\n')) {
      if (quote[0] == '"' && rest_[0] == '\\') {
        // The thin space of 1\,000 is no escape of TOML, so it can only mean itself.
        substitute(1, rest_.starts_with("\\,") ? "\\\\" : "\\");
        if (rest_.empty()) return;
        if (first_character(rest_.substr(std::min(rest_.find_first_not_of(" \t"), rest_.size()))).size() > 1)
          fail("not TOML: unknown escape; put text with a backslash in single quotes");
      } else if (quote == "\"\"\"" && first_character(rest_).size() > 1) {
        escape_character();
        continue;
      }
      copy_character();
    }
    // A long string may end in up to five quotes.
    for (std::size_t i = 0; i < 2 * quote.size() - 1 && rest_.starts_with(quote[0]); ++i) copy_character();
  }

  void escape_character() {
    const std::string_view character = first_character(rest_);
    unsigned code = static_cast<unsigned char>(character[0]) & (0x7FU >> character.size());
    for (const char byte : character.substr(1))
      code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    std::string escape = "\\U";
    for (int shift = 28; shift >= 0; shift -= 4) escape += "0123456789ABCDEF"[code >> shift & 0xFU];
    substitute(character.size(), escape);
  }

  // No key starts with a digit, so within { } a comma before a digit belongs to the number.
  std::size_t end_of_number() const {
    const std::string_view stops = open_.empty() ? "#\n" : "#\n,]}";
    std::size_t end = rest_.find_first_of(stops);
    while (open_.ends_with('{') && end < rest_.size() - 1 && rest_[end] == ',' && rest_[end + 1] >= '0' &&
           rest_[end + 1] <= '9') {
      end = rest_.find_first_of(stops, end + 1);
    }
    return std::min(end, rest_.size());
  }

  void quote_number() {
    const std::size_t end = end_of_number();
    const std::string_view word = trimmed(rest_.substr(0, end));
    const bool numeric = word.find_first_of("0123456789+-.") == 0 || word == "inf" || word.starts_with("−");
    if (!numeric || word.find('\'') != std::string_view::npos) {
      fail(shown(word) + " is not a number, so it needs straight quotes around it");
    }
    const bool other_base = (word.starts_with("0x") || word.starts_with("0o") || word.starts_with("0b")) &&
                            word.find_first_not_of("0123456789abcdefABCDEF_", 2) == std::string_view::npos;
    substitute(end, other_base ? std::string(word) : "'" + std::string(word) + "'");
  }

  void copy_character() {
    const std::string_view character = first_character(rest_);
    if (character.empty())
      fail("the byte " + shown(rest_.substr(0, 1)) + " is not UTF-8; save the file as UTF-8");
    if (character == "\n") ++line_;
    substitute(character.size(), character);
  }

  void substitute(std::size_t size, std::string_view replacement) {
    result_ += replacement;
    rest_.remove_prefix(size);
  }

  void count(std::size_t& counter, std::size_t limit, const char* what) const {
    if (++counter > limit) past_limit(limit, what);
  }

  [[noreturn]] void past_limit(std::size_t limit, const char* what) const {
    throw LimitError(place_text(name_, line_) + "the file is past the limit of " + std::to_string(limit) +
                     " " + what);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(place_text(name_, line_) + cause);
  }

  static constexpr std::size_t most_sections = 50'000;

  std::string name_;
  std::string_view rest_;
  std::string result_;
  std::string open_;  // the brackets of the value at hand
  bool wants_value_ = false;
  std::size_t line_ = 1;
  std::size_t values_ = 0;
  std::size_t header_brackets_ = 0;
};

Value value_of(const toml::node& node) {
  Value value{.line = node.source().begin.line};
  if (const toml::table* table = node.as_table()) {
    value.kind = Value::Kind::section;
    value.items.reserve(table->size());
    for (const auto& [key, item] : *table) value.items.emplace_back(value_of(item)).key = key.str();
  } else if (const toml::array* array = node.as_array()) {
    value.kind = Value::Kind::list;
    value.items.reserve(array->size());
    for (const toml::node& item : *array) value.items.push_back(value_of(item));
  } else if (const auto* integer = node.as_integer()) {
    value.text = std::to_string(integer->get());
  } else if (const auto* string = node.as_string()) {
    value.text = string->get();
  }
  return value;
}

}  // namespace

Value parse_toml(const Source& source) {
  const std::string text = NumberQuoter(source).run();
  try {
    Value document = value_of(toml::parse(std::string_view(text)));
    document.line = 0;
    return document;
  } catch (const toml::parse_error& error) {
    const std::string cause = printable(error.description());
    throw InputError(
        place_text(source.name, error.source().begin.line) + "not TOML: " + cause +
        (cause.find("escape") == std::string::npos ? "" : "; put text with a backslash in single quotes"));
  }
}

}  // namespace pntcert
