#include "app/read/tokens.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "app/io/text.hpp"
#include "app/read/number.hpp"
#include "core/base/limits.hpp"
#include "core/language/expr.hpp"

namespace pntcert {
namespace {

// Longer spellings stand before their beginnings. A space means that the symbol only separates.
constexpr auto symbols = std::to_array<Replacement>({
    {"**", "^"},     {"<=", "<="},    {">=", ">="},    {"≤", "<="},     {"⩽", "<="},     {"≦", "<="},
    {"≥", ">="},     {"⩾", ">="},     {"≧", ">="},     {"<", "<"},      {">", ">"},      {"+", "+"},
    {"-", "-"},      {"−", "-"},      {"–", "-"},      {"‐", "-"},      {"‑", "-"},      {"*", "*"},
    {"∗", "*"},      {"·", "×"},      {"⋅", "×"},      {"∙", "×"},      {"×", "×"},      {"/", "/"},
    {"∕", "/"},      {"⁄", "/"},      {"÷", "/"},      {"^", "^"},      {"ˆ", "^"},      {"(", "("},
    {")", ")"},      {"[", "["},      {"]", "]"},      {"{", "{"},      {"}", "}"},      {"\\{", "["},
    {"\\}", "]"},    {"|", "|"},      {"∣", "|"},      {"√", "√"},      {"π", "pi"},     {"𝜋", "pi"},
    {"θ", "theta"},  {"ϑ", "theta"},  {"𝜃", "theta"},  {"𝜗", "theta"},  {"ψ", "psi"},    {"𝜓", "psi"},
    {"𝑥", "x"},      {"𝑒", "e"},      {"ℯ", "e"},      {" ", " "},      {"\t", " "},     {"\n", " "},
    {"\r", " "},     {"~", " "},      {"$", " "},      {"\\,", " "},    {"\\;", " "},    {"\\:", " "},
    {"\\!", " "},    {"\\ ", " "},    {"\\(", " "},    {"\\)", " "},    {"\\[", " "},    {"\\]", " "},
    {"\u00A0", " "}, {"\u2002", " "}, {"\u2003", " "}, {"\u2005", " "}, {"\u2009", " "}, {"\u200A", " "},
    {"\u200B", " "}, {"\u202F", " "}, {"\u2061", " "}, {"\u2062", " "},
});

constexpr auto commands = std::to_array<Replacement>({
    {"le", "<="},       {"leq", "<="},    {"leqslant", "<="}, {"ge", ">="},          {"geq", ">="},
    {"geqslant", ">="}, {"lt", "<"},      {"gt", ">"},        {"cdot", "×"},         {"times", "×"},
    {"sqrt", "√"},      {"frac", "frac"}, {"tfrac", "frac"},  {"dfrac", "frac"},     {"vert", "|"},
    {"lvert", "|"},     {"rvert", "|"},   {"ln", "log"},      {"vartheta", "theta"}, {"left", " "},
    {"right", " "},     {"big", " "},     {"Big", " "},       {"bigg", " "},         {"Bigg", " "},
    {"bigl", " "},      {"bigr", " "},    {"Bigl", " "},      {"Bigr", " "},         {"biggl", " "},
    {"biggr", " "},     {"Biggl", " "},   {"Biggr", " "},     {"quad", " "},         {"displaystyle", " "},
});

constexpr auto fonts = std::to_array<std::string_view>({"\\operatorname{", "\\mathrm{", "\\text{", "{\\rm "});

constexpr auto raised = std::to_array<Replacement>({
    {"⁰", "0"},
    {"¹", "1"},
    {"²", "2"},
    {"³", "3"},
    {"⁴", "4"},
    {"⁵", "5"},
    {"⁶", "6"},
    {"⁷", "7"},
    {"⁸", "8"},
    {"⁹", "9"},
    {"⁻", "-"},
    {"⁺", "+"},
    {"ᐟ", "/"},
    {"⁽", "("},
    {"⁾", ")"},
    {"ˣ", "x"},
});

constexpr auto group_separators =
    std::to_array<std::string_view>({"\\,", "\u2009", "\u202F", "\u00A0", " ", "_"});

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; }));
}

class Tokenizer {
 public:
  Tokenizer(std::string_view text, std::string_view letter) : text_(text), letter_(letter) {
    names_.insert(names_.end(), {"x", "e", "ln"});
    if (letter.empty()) return;
    const std::string_view first = first_character(letter);
    const bool plain =
        is_letter(letter[0]) || (first.size() > 1 && !find(symbols, letter) && !find(raised, letter));
    if (!plain || is_name(letter) || letter == "frac") {
      throw InputError(shown(letter) + " cannot name the constant; take a free letter such as A");
    }
    names_.emplace_back(letter);
  }

  std::vector<Token> run() {
    while (at_ < text_.size()) {
      start_ = at_;
      next();
    }
    start_ = at_;
    add(Token::Kind::end, "");
    return std::move(tokens_);
  }

 private:
  void next() {
    if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) return number();
    if (error_function() || font() || exponent()) return;
    if (is_letter(peek())) return words();
    if (!letter_.empty() && take(letter_)) return add(std::string(letter_));
    if (const std::optional<std::string_view> meaning = take(symbols)) return add(std::string(*meaning));
    if (take("\\")) return command();
    // The punctuation of the sentence that the formula ended.
    if ((take(".") || take(",")) && rest().find_first_not_of(" $\n\\])") == std::string_view::npos) return;
    unexpected();
  }

  [[noreturn]] void unexpected() {
    at_ = start_;
    if (peek() == '=') fail("a claim is an inequality, with <=, <, >= or >");
    if (rest().starts_with("≪")) fail("a claim needs an explicit constant, with <=");
    if ((peek() == '_' || rest().starts_with("₂")) && follows("log")) {
      fail("a subscript of log is " + ambiguous("log(log(x))", "log(x)/log(2)"));
    }
    const std::size_t size = std::max<std::size_t>(first_character(rest()).size(), 1);
    fail("unexpected " + shown(rest().substr(0, size)));
  }

  void number() {
    skip_digits();
    while (take_separator()) skip_digits();
    const std::string_view mantissa = taken();
    // A space before the exponent is how tables print 7.0361 e-5.
    const std::size_t gap = peek() == ' ' ? 1 : 0;
    const std::size_t sign = peek(gap + 1) == '-' || peek(gap + 1) == '+' ? 1 : (ahead(gap + 1, "−") ? 3 : 0);
    if ((peek(gap) == 'e' || peek(gap) == 'E') && is_digit(peek(gap + 1 + sign))) {
      at_ += gap + 1 + sign;
      skip_digits();
      if (gap > 0 && mantissa.find_first_of(".,") == std::string_view::npos) {
        const std::string tail(taken().substr(mantissa.size() + 2));
        fail(ambiguous(std::string(mantissa) + "e" + tail, std::string(mantissa) + "*e^(" + tail + ")"));
      }
    }
    const std::optional<Decimal> value = value_of(taken());
    if (!value) fail(shown(taken()) + " is not a number");
    // Older British print has the decimal point at mid-height.
    if (ahead(0, "·") && is_digit(peek(2)) && !ahead(2, "10") &&
        mantissa.find('.') == std::string_view::npos) {
      const std::string after(rest().substr(2, rest().find_first_not_of("0123456789", 2) - 2));
      fail(ambiguous(value->text() + "." + after, value->text() + "*" + after));
    }
    add(Token::Kind::number, "", *value);
  }

  std::optional<Decimal> value_of(std::string_view number) const {
    try {
      return read_number(number);
    } catch (const LimitError&) {
      throw;
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  // Takes a decimal mark, or a separator of thousands, that has digits after it.
  bool take_separator() {
    if (peek() == ',' && is_digit(peek(1)) && follows("(") && follows("log", 2)) {
      fail("log takes one argument, and a decimal is written with a point here");
    }
    for (const std::string_view mark : {".", ",", "{,}"}) {
      if (is_digit(peek(mark.size())) && take(mark)) return true;
    }
    if (follows("^") || (follows("-") && follows("^", 2))) return false;
    return std::ranges::any_of(group_separators, [&](std::string_view separator) {
      return is_digit(peek(separator.size())) && take(separator);
    });
  }

  // E_pi, E_π, Eπ, E_\pi and E_{\pi}.
  bool error_function() {
    if (!take("E")) return false;
    take("_");
    const bool braced = take("{");
    std::string_view name;
    if (take("\\") || is_letter(peek())) {
      name = take_letters();
    } else {
      name = take(symbols).value_or("");
    }
    if (name == "vartheta") name = "theta";
    if (const std::string full = "E_" + std::string(name); is_name(full) && (!braced || take("}"))) {
      add(full);
      return true;
    }
    at_ = start_;
    return false;
  }

  bool font() {
    if (std::ranges::none_of(fonts, [&](std::string_view opening) { return take(opening); })) return false;
    const std::string_view name = take_letters();
    if (!is_name(name) || !take("}")) unknown_name(name);
    add(std::string(name));
    return true;
  }

  // A run of raised characters becomes ^( ... ).
  bool exponent() {
    std::string plain;
    while (const std::optional<std::string_view> character = take(raised)) plain += *character;
    if (plain.empty()) return false;
    for (Token& token : Tokenizer("^(" + plain + ")", "").run()) {
      token.offset = start_;
      if (token.kind != Token::Kind::end) tokens_.push_back(std::move(token));
    }
    after_space_ = false;
    return true;
  }

  // A run of letters may hold several names, as in xlogx.
  void words() {
    const std::size_t run_start = at_;
    while (is_letter(peek())) {
      start_ = at_;
      std::string_view longest;
      for (const std::string& name : names_) {
        if (ahead(0, name) && name.size() > longest.size()) longest = name;
      }
      at_ += longest.size();
      // An e within a word is more likely a slip, as in ex(1) and loge(x), than the constant.
      const bool stray_e = longest == "e" && (is_letter(peek()) || (start_ > run_start && peek() != '^'));
      if (longest.empty() || stray_e) {
        start_ = at_ = run_start;
        while (is_letter(peek()) || peek() == '_') ++at_;
        unknown_name(taken());
      }
      add(std::string(longest));
    }
  }

  void command() {
    const std::string_view name = take_letters();
    if (is_name(name) && name != "sqrt") return add(std::string(name));
    if ("\\" + std::string(name) == letter_) return add(std::string(letter_));
    std::vector<std::string> known;
    for (const auto& [spelling, meaning] : commands) {
      if (name == spelling) return add(std::string(meaning));
      known.push_back("\\" + std::string(spelling));
    }
    for (const std::string& function : names_) known.push_back("\\" + function);
    fail("unknown command " + shown(taken()) + suggestion(taken(), known));
  }

  [[noreturn]] void unknown_name(std::string_view name) const {
    const std::string cause = "unknown name " + shown(name);
    if (name == "for" || name == "if") fail(cause + "; the range of x is given apart from the claim");
    if (name == "O") fail(cause + "; a claim needs an explicit constant");
    const std::string hint = suggestion(name, names_);
    fail(cause + (hint.empty() && name.size() == 1 ? "; the only variable is x" : hint));
  }

  void add(const std::string& meaning) {
    if (meaning == " ") {
      after_space_ = true;
    } else {
      add(is_name(meaning) ? Token::Kind::name : Token::Kind::symbol, meaning == "ln" ? "log" : meaning);
    }
  }

  void add(Token::Kind kind, const std::string& text, const Decimal& value = {}) {
    tokens_.push_back({kind, text, value, start_, after_space_});
    after_space_ = false;
  }

  bool is_name(std::string_view word) const { return std::ranges::find(names_, word) != names_.end(); }

  bool follows(std::string_view spelling, std::size_t back = 1) const {
    return tokens_.size() >= back && tokens_[tokens_.size() - back].is(spelling);
  }

  std::string_view rest() const { return text_.substr(at_); }
  std::string_view taken() const { return text_.substr(start_, at_ - start_); }
  char peek(std::size_t skip = 0) const { return skip < rest().size() ? rest()[skip] : '\0'; }

  bool ahead(std::size_t skip, std::string_view spelling) const {
    return skip <= rest().size() && rest().substr(skip).starts_with(spelling);
  }

  bool take(std::string_view spelling) {
    if (!ahead(0, spelling)) return false;
    at_ += spelling.size();
    return true;
  }

  static const Replacement* find(std::span<const Replacement> spellings, std::string_view text) {
    const auto pair =
        std::ranges::find_if(spellings, [&](const Replacement& p) { return text.starts_with(p.first); });
    return pair == spellings.end() ? nullptr : &*pair;
  }

  std::optional<std::string_view> take(std::span<const Replacement> spellings) {
    const Replacement* pair = find(spellings, rest());
    if (pair == nullptr) return std::nullopt;
    at_ += pair->first.size();
    return pair->second;
  }

  std::string_view take_letters() {
    const std::size_t first = at_;
    while (is_letter(peek())) ++at_;
    return text_.substr(first, at_ - first);
  }

  void skip_digits() {
    while (is_digit(peek())) ++at_;
  }

  [[noreturn]] void fail(const std::string& cause) const { fail_at(text_, start_, cause); }

  std::string_view text_;
  std::string_view letter_;
  std::vector<std::string> names_ = Expr::function_names();
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;  // of the token at hand
  bool after_space_ = false;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text, std::string_view letter) {
  if (text.size() > 4 * limits::expression_length || count_characters(text) > limits::expression_length) {
    throw LimitError(shown(text) + " is past the limit of " + std::to_string(limits::expression_length) +
                     " characters");
  }
  return Tokenizer(text, letter).run();
}

void fail_at(std::string_view text, std::size_t offset, const std::string& cause) {
  constexpr std::size_t reach = 70;
  constexpr std::array<Replacement, 2> one_line{{{"\n", " "}, {"\t", " "}}};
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

std::string ambiguous(const std::string& first, const std::string& second) {
  return "ambiguous: write " + first + " or " + second;
}

}  // namespace pntcert
