#include "toml.hpp"

#include <algorithm>
#include <string_view>

#include "outcome.hpp"

namespace recheck {
namespace {

class TomlReader {
 public:
  explicit TomlReader(std::string_view text) : text_(text) {}

  Toml file() {
    Toml top;
    std::vector<Toml> sections;
    for (skip_lines(); at_ < text_.size(); skip_lines()) {
      if (take("[[")) {
        const std::string name = key();
        expect(take("]]") && (sections.empty() || sections[0].key == name), "one kind of [[section]]");
        sections.push_back({Toml::Kind::table, name, "", {}});
      } else {
        entry(sections.empty() ? top : sections.back(), 0);
      }
      skip_blanks();
      expect(at_ == text_.size() || take("\n") || take("\r\n"), "the end of the line");
    }
    if (!sections.empty()) add(top, {Toml::Kind::list, sections[0].key, "", sections});
    return top;
  }

 private:
  void expect(bool found, const char* what) const {
    if (found) return;
    const auto line = std::ranges::count(text_.substr(0, at_), '\n') + 1;
    reject("line " + std::to_string(line) + ": expected " + what);
  }

  bool take(std::string_view token) {
    if (!text_.substr(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
  }

  std::string run_of(std::string_view characters) {
    const std::size_t start = at_;
    at_ = std::min(text_.find_first_not_of(characters, at_), text_.size());
    return std::string(text_.substr(start, at_ - start));
  }

  void skip_blanks() {
    run_of(" \t");
    if (take("#")) at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
  }

  void skip_lines() {
    for (skip_blanks(); take("\n") || take("\r\n");) skip_blanks();
  }

  std::string key() {
    run_of(" \t");
    const std::string name = run_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-");
    expect(!name.empty(), "a key");
    run_of(" \t");
    return lowered(name);
  }

  void add(Toml& table, Toml item) const {
    limit(table.items.size() < 64, "64 keys in a table");
    for (const Toml& other : table.items) expect(other.key != item.key, "no key to be repeated");
    table.items.push_back(std::move(item));
  }

  void entry(Toml& table, int depth) {
    const std::string name = key();
    expect(take("="), "'='");
    run_of(" \t");
    Toml item = value(depth);
    item.key = name;
    add(table, std::move(item));
  }

  std::string escape() {
    for (const std::string_view pair : {"\"\"", "\\\\", "n\n", "t\t"}) {
      if (take(pair.substr(0, 1))) return {pair[1]};
    }
    const std::string digits(take("u") ? text_.substr(at_, 4) : "");
    expect(digits.size() == 4 && digits.find_first_not_of("0123456789abcdefABCDEF") == std::string::npos,
           "a simple escape");
    at_ += 4;
    const int code = std::stoi(digits, nullptr, 16);
    const auto byte = [&](int mark, int shift) { return static_cast<char>(mark | (code >> shift & 0x3F)); };
    if (code < 0x80) return {static_cast<char>(code)};
    if (code < 0x800) return {byte(0xC0, 6), byte(0x80, 0)};
    return {byte(0xE0, 12), byte(0x80, 6), byte(0x80, 0)};
  }

  std::string string_until(std::string_view quote) {
    if (quote.size() == 3 && !take("\n")) take("\r\n");
    std::string result;
    while (!take(quote)) {
      expect(at_ < text_.size() && (quote.size() == 3 || text_[at_] != '\n'), "the end of the string");
      result += quote[0] == '"' && take("\\") ? escape() : std::string{text_[at_++]};
    }
    return result;
  }

  Toml value(int depth) {
    limit(depth < 16 && ++values_ <= 2'000'000, "16 levels and 2,000,000 values of TOML");
    for (const std::string_view quote : {"\"\"\"", "'''", "\"", "'"}) {
      if (take(quote)) return {Toml::Kind::text, "", string_until(quote), {}};
    }
    const bool list = take("[");
    if (!list && !take("{")) {
      take("+");
      std::string digits = take("inf") ? "inf" : run_of("0123456789_.eE+-");
      std::erase(digits, '_');
      expect(!digits.empty(), "a string, a number, a list or a table");
      return {Toml::Kind::text, "", digits, {}};
    }
    Toml result{list ? Toml::Kind::list : Toml::Kind::table, "", "", {}};
    skip_lines();
    for (bool more = true; !take(list ? "]" : "}"); skip_lines()) {
      expect(more, "a comma or a closing bracket");
      list ? result.items.push_back(value(depth + 1)) : entry(result, depth + 1);
      skip_lines();
      more = take(",");
    }
    return result;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  long values_ = 0;
};

}  // namespace

Toml read_toml(const std::string& text) { return TomlReader(text).file(); }

std::string lowered(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

}  // namespace recheck
