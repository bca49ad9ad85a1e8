#include "app/read/tokens.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/number.hpp"
#include "app/read/spellings.hpp"
#include "core/base/limits.hpp"
#include "core/language/expr.hpp"

namespace pntcert {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; }));
}

const Replacement* spelling_at(std::span<const Replacement> table, std::string_view text) {
  const auto pair =
      std::ranges::find_if(table, [&](const Replacement& p) { return text.starts_with(p.first); });
  return pair == table.end() ? nullptr : &*pair;
}

const std::vector<std::string>& known_names() {
  static const std::vector<std::string> known = [] {
    std::vector<std::string> all = Expr::function_names();
    for (const auto& [spelling, meaning] : spellings::names) all.emplace_back(spelling);
    return all;
  }();
  return known;
}

bool is_known_name(std::string_view word) {
  return std::ranges::find(known_names(), word) != known_names().end();
}

// The unknown constant may take the name of an index, or of gamma.
void check_letter(std::string_view letter) {
  const bool taken = is_letter(letter[0])
                         ? letter == "frac" || (is_known_name(letter) && letter != "n" && letter != "k" &&
                                                letter != "p" && letter != "gamma" && letter != "Lambda")
                         : first_character(letter).size() < 2 || spelling_at(spellings::raised, letter) ||
                               (spelling_at(spellings::symbols, letter) && !letter.starts_with("γ") &&
                                !letter.starts_with("Λ"));
  if (taken) throw InputError(shown(letter) + " cannot name the constant; take a free letter such as A");
}

class Tokenizer {
 public:
  explicit Tokenizer(const Pasted& pasted) : pasted_(pasted), text_(pasted.text), letter_(pasted.letter) {}

  std::vector<Token> run() {
    while (at_ < text_.size()) {
      start_ = at_;
      next();
    }
    start_ = at_;
    if (std::ranges::any_of(braces_, [](const auto& font) { return font.has_value(); })) fail("expected '}'");
    add(Token::Kind::end, "");
    return without_typesetting();
  }

 private:
  void next() {
    if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) return number();
    if (error_function() || font() || label() || exponent() || subscript() || prose()) return;
    if (is_letter(peek())) return words();
    if (!letter_.empty() && take(letter_)) return add(Token::Kind::letter, "");
    if (const std::optional<std::string_view> degree = take(spellings::roots)) return root(*degree);
    if (const std::optional<std::string_view> meaning = take(spellings::symbols)) return add(*meaning);
    if (take("\\")) return command();
    fail("unexpected " + shown(rest().substr(0, std::max<std::size_t>(first_character(rest()).size(), 1))));
  }

  // A tie beside prose and a mark of alignment beside a relation say nothing. Elsewhere they may. Nor
  // do the braces that Wikipedia puts around a whole formula, a bracket or a word.
  std::vector<Token> without_typesetting() const {
    std::vector<Token> kept;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      const auto beside = [&](const auto& test) {
        return test(tokens_[i + 1]) || (i > 0 && test(tokens_[i - 1]));
      };
      if (tokens_[i].is("~") &&
          beside([](const Token& t) { return t.kind == Token::Kind::word || t.is(","); }))
        continue;
      if (tokens_[i].is("&") && beside([](const Token& t) { return t.is_relation() || t.is("="); })) continue;
      if (tokens_[i].is("{") && i + 2 < tokens_.size() && tokens_[i + 2].is("}")) {
        const Token& inner = tokens_[i + 1];
        if (inner.kind == Token::Kind::word ||
            (!inner.text.empty() && inner.text.find_first_not_of("()[]|") == std::string::npos)) {
          kept.emplace_back(inner).gap = std::max(inner.gap, tokens_[i].gap);
          i += 2;
          continue;
        }
      }
      kept.push_back(tokens_[i]);
    }
    if (text_.starts_with("{\\displaystyle") && partner(kept, 0) + 2 == kept.size() &&
        kept.end()[-2].is("}")) {
      kept.erase(kept.end() - 2);
      kept.erase(kept.begin());
    }
    return kept;
  }

  void number() {
    // TeX takes one digit for each argument of \frac12.
    if (is_digit(peek()) && (follows("frac") || (follows("frac", 2) && !follows("{")))) {
      ++at_;
      if (!follows("frac") && (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))))
        fail("put the two parts of \\frac in braces");
      return add(Token::Kind::number, "", Decimal::parse(taken()));
    }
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
      if (gap > 0 && mantissa.find_first_of(".,") == std::string_view::npos) {
        const std::string tail(taken().substr(mantissa.size() + 2));
        fail(ambiguous(std::string(mantissa) + "e" + tail, std::string(mantissa) + "*e^(" + tail + ")"));
      }
    }
    const std::optional<Decimal> value = value_of(taken());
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
  void require_no_scattered_exponent(std::string_view mantissa) const {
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
  bool power_of_ten_ahead(std::size_t skip) const {
    if (!ahead(skip, "10")) return false;
    const std::string_view after = rest().substr(skip + 2);
    return after.starts_with('^') || after.starts_with("**") || after.starts_with("−") ||
           spelling_at(spellings::raised, after) || (peek(skip + 2) >= '1' && peek(skip + 2) <= '9');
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
    if (peek() == ',' && is_digit(peek(1)) && follows("(")) {
      for (const std::string name : {"log", "pi", "theta", "psi"}) {
        if (follows(name, 2)) fail(name + " takes one argument, and a decimal is written with a point here");
      }
    }
    for (const std::string_view mark : {".", ",", "{,}"}) {
      if (is_digit(peek(mark.size())) && !(mark == "," && in_interval_) && take(mark)) return true;
    }
    if (follows("^") || follows("_") || (follows("-") && follows("^", 2))) return false;
    return std::ranges::any_of(spellings::group_separators, [&](std::string_view separator) {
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
      name = take(spellings::symbols).value_or("");
    }
    if (name == "vartheta") name = "theta";
    if (const std::string full = "E_" + std::string(name); is_known_name(full) && (!braced || take("}"))) {
      add(full);
      return true;
    }
    at_ = start_;
    return false;
  }

  bool font() {
    const bool named =
        std::ranges::any_of(spellings::fonts, [&](std::string_view name) { return take(name); });
    if (named) take(" ");
    if (named ? !take("{") : !take("{\\rm ")) {
      at_ = start_;
      return false;
    }
    braces_.emplace_back(tokens_.size());
    return true;
  }

  // Whether this brace ends a font. Its braces may go only if they group no formula.
  bool closes_font() {
    if (braces_.empty()) return false;
    const std::optional<std::size_t> first = braces_.back();
    braces_.pop_back();
    if (!first) return false;
    const Tokens inner = Tokens(tokens_).subspan(*first);
    if (inner.size() > 1 && inner[0].kind != Token::Kind::word && !inner[0].is(","))
      pasted_.fail(inner[0].source, "expected one name here, or words such as 'for all'");
    return true;
  }

  // Neither is part of the formula.
  bool label() {
    if (!take("\\label{") && !take("\\tag{")) return false;
    const std::size_t end = rest().find_first_of("{}");
    if (end == std::string_view::npos || rest()[end] != '}') fail("expected '}'");
    at_ += end + 1;
    add(spellings::wide);
    return true;
  }

  std::string take_run(std::span<const Replacement> table) {
    std::string plain;
    while (const std::optional<std::string_view> character = take(table)) plain += *character;
    return plain;
  }

  // The tokens of `plain`, all at the place of the text at hand.
  void add_tokens(const std::string& plain) {
    const Pasted inner = tokenize(plain, "");
    for (const Token& token : inner.all()) add(token.kind, token.text, token.value);
  }

  // A run of raised characters is an exponent, or the degree of the root that follows it.
  bool exponent() {
    const std::string plain = take_run(spellings::raised);
    if (plain.empty()) return false;
    const bool attached = spacing_ == Spacing::none && !tokens_.empty() &&
                          (tokens_.back().ends_operand() || tokens_.back().is_function());
    if (plain.size() == 1 && plain[0] >= '3' && plain[0] <= '9' && take("√")) {
      if (attached) fail(ambiguous("a*x^(1/" + plain + ")", "a^" + plain + "*sqrt(x)"));
      root(plain);
    } else {
      if (!attached) fail("an exponent stands directly after its base");
      if (plain == "1" && peek() == '/') fail(ambiguous("^(1/...)", "the base with no exponent"));
      add_tokens("^{" + plain + "}");
    }
    return true;
  }

  bool subscript() {
    const std::string plain = take_run(spellings::lowered);
    if (!plain.empty()) add_tokens("_{" + plain + "}");
    return !plain.empty();
  }

  void root(std::string_view degree) { add(Token::Kind::symbol, "√", Decimal::parse(degree)); }

  bool prose() {
    for (const auto& [phrase, meaning] : spellings::prose) {
      const auto matches = [&](char c) {
        if (c != ' ') return at_ < text_.size() && (text_[at_++] | ' ') == c;
        const std::size_t before = at_;
        at_ = std::min(text_.find_first_not_of(" \n\r\t~", at_), text_.size());
        return at_ > before;
      };
      if (is_letter(peek()) && std::ranges::all_of(phrase, matches) && !is_letter(peek()) &&
          taken() != letter_) {
        add(meaning);
        return true;
      }
      at_ = start_;
    }
    return false;
  }

  // A run of letters may hold several names, as in xlogx.
  void words() {
    const std::size_t run_start = at_;
    while (is_letter(peek())) {
      start_ = at_;
      std::string_view longest = ahead(0, letter_) ? letter_ : "";
      for (const std::string& name : known_names()) {
        if (ahead(0, name) && name.size() > longest.size()) longest = name;
      }
      // A letter on its own may be the index of a sum.
      if (longest.empty() && start_ == run_start && !is_letter(peek(1)) && peek(1) != '_')
        longest = rest().substr(0, 1);
      at_ += longest.size();
      // An e within a word is more likely a slip, as in ex(1) and loge(x), than the constant.
      const bool latex_ex = pasted_.latex && start_ == run_start && peek() == 'x' && peek(1) != '(';
      const bool stray_e =
          longest == "e" && !latex_ex && (is_letter(peek()) || (start_ > run_start && peek() != '^'));
      if (longest.empty() || stray_e) {
        start_ = at_ = run_start;
        while (is_letter(peek()) || peek() == '_') ++at_;
        unknown_name();
      }
      name(longest);
    }
  }

  [[noreturn]] void unknown_name() const {
    std::vector<std::string> longer = known_names();
    std::erase_if(longer, [](const std::string& name) { return name.size() == 1; });
    const std::string hint = suggestion(taken(), longer);
    fail("unknown name " + shown(taken()) +
         (hint.empty() ? "; give the inequality and its range alone" : hint));
  }

  void name(std::string_view spelling) {
    if (spelling == letter_) return add(Token::Kind::letter, "");
    const auto alias = std::ranges::find(spellings::names, spelling, &Replacement::first);
    add(Token::Kind::name, std::string(alias == spellings::names.end() ? spelling : alias->second));
  }

  void command() {
    const std::string_view word = take_letters();
    std::vector<std::string> known;
    for (const auto& [spelling, meaning] : spellings::commands) {
      if (word == spelling) return add(meaning);
      known.push_back("\\" + std::string(spelling));
    }
    // \prime is a dash.
    if (!word.empty() && (word == letter_ || (is_known_name(word) && word != "prime"))) return name(word);
    if (word.empty() && peek() == '\\') fail("a claim is one line of a display, so it holds no '\\\\'");
    for (const std::string& function : known_names()) known.push_back("\\" + function);
    fail("unknown command " + shown(taken()) + suggestion(taken(), known));
  }

  void add(std::string_view meaning) {
    if (meaning == spellings::left || meaning == spellings::right) {
      bar_ = meaning == spellings::left ? "|(" : ")|";
    } else if (meaning == spellings::wide) {
      spacing_ = Spacing::wide;
    } else if (meaning == spellings::space || meaning == spellings::line) {
      spacing_ =
          std::max(spacing_, meaning == spellings::line && !pasted_.latex ? Spacing::line : Spacing::space);
    } else if (meaning != spellings::nothing && !(meaning == "}" && closes_font())) {
      if (meaning == "{") braces_.emplace_back();
      const bool word = std::ranges::count(spellings::prose, meaning, &Replacement::second) > 0;
      const bool named = is_known_name(meaning) || meaning == "O";
      add(word ? Token::Kind::word : (named ? Token::Kind::name : Token::Kind::symbol),
          std::string(meaning == "|" ? bar_ : meaning));
    }
  }

  void add(Token::Kind kind, const std::string& text, const Decimal& value = {}) {
    tokens_.push_back({kind, text, value, taken(), std::exchange(spacing_, Spacing::none)});
    bar_ = "|";
    in_interval_ = in_interval_ || text == "in";
  }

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

  std::optional<std::string_view> take(std::span<const Replacement> table) {
    const Replacement* pair = spelling_at(table, rest());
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

  [[noreturn]] void fail(const std::string& cause) const { pasted_.fail(taken(), cause); }

  const Pasted& pasted_;
  std::string_view text_;
  std::string_view letter_;
  std::vector<Token> tokens_;
  // The open braces. That of a font has the number of tokens before it.
  std::vector<std::optional<std::size_t>> braces_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;  // of the token at hand
  Spacing spacing_ = Spacing::none;
  std::string_view bar_ = "|";  // what a bar would be here
  bool in_interval_ = false;    // from there on a comma is no part of a number
};

}  // namespace

bool Token::is_function() const {
  return kind == Kind::name && !is("pi") &&
         (is("primepi") || is("Lambda") || Expr::call(text, 1).has_value());
}

int Token::nesting() const {
  return is("(") || is("[") || is("{") ? 1 : (is(")") || is("]") || is("}") ? -1 : 0);
}

bool Token::starts_operand() const {
  return kind == Kind::number || kind == Kind::name || kind == Kind::letter || nesting() > 0 || is("√") ||
         is("frac") || is("|") || is("|(");
}

bool Token::ends_operand() const {
  return kind == Kind::number || kind == Kind::letter || nesting() < 0 || is("|") || is(")|") || is("inf") ||
         (kind == Kind::name && !is_function() && !is("sum") && !is("prod"));
}

Pasted tokenize(std::string_view text, std::string_view letter) {
  if (text.size() > 4 * limits::expression_length || count_characters(text) > limits::expression_length) {
    throw LimitError(shown(text) + " is past the limit of " + std::to_string(limits::expression_length) +
                     " characters");
  }
  if (!letter.empty()) check_letter(letter);
  const auto holds = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  Pasted pasted{text, letter, holds("\\")};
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
  return {tokens.front().source.data(), tokens.back().source.data() + tokens.back().source.size()};
}

std::size_t partner(Tokens tokens, std::size_t opening) {
  int depth = 0;
  for (std::size_t i = opening; i < tokens.size(); ++i) {
    depth += tokens[i].nesting();
    if (depth <= 0) return i;
  }
  return tokens.size();
}

std::string ambiguous(const std::string& first, const std::string& second) {
  return "ambiguous: write " + first + " or " + second;
}

}  // namespace pntcert
