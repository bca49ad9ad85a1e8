#include "app/results/prose/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <utility>

#include "core/language/operators.hpp"

namespace pntcert::results {
namespace {

struct Symbol {
  std::string_view plain, latex, html;
};

constexpr std::array<Symbol, 25> named_symbols{{
    {"alpha", "\\alpha", "α"},   {"beta", "\\beta", "β"},   {"gamma", "\\gamma", "γ"},
    {"delta", "\\delta", "δ"},   {"Delta", "\\Delta", "Δ"}, {"eps", "\\varepsilon", "ε"},
    {"zeta", "\\zeta", "ζ"},     {"eta", "\\eta", "η"},     {"theta", "\\theta", "θ"},
    {"Theta", "\\Theta", "Θ"},   {"kappa", "\\kappa", "κ"}, {"lambda", "\\lambda", "λ"},
    {"Lambda", "\\Lambda", "Λ"}, {"mu", "\\mu", "μ"},       {"nu", "\\nu", "ν"},
    {"pi", "\\pi", "π"},         {"rho", "\\rho", "ρ"},     {"sigma", "\\sigma", "σ"},
    {"tau", "\\tau", "τ"},       {"phi", "\\varphi", "φ"},  {"psi", "\\psi", "ψ"},
    {"omega", "\\omega", "ω"},   {"ell", "\\ell", "ℓ"},     {"inf", "\\infty", "∞"},
    {"log", "\\log", "log"},
}};

// Tried in order, before any name.
constexpr std::array<Symbol, 11> sign_symbols{{
    {"euler_gamma", "\\gamma", "γ"},
    {"mertens_B", "B", "<i>B</i>"},
    {"mertens_E", "E", "<i>E</i>"},
    {"<=", "\\le", "≤"},
    {">=", "\\ge", "≥"},
    {"<", "<", "&lt;"},
    {">", ">", "&gt;"},
    {"~", "\\approx", "≈"},
    {"-", "-", "−"},
    {"%", "\\%", "%"},
    {", ", ",\\allowbreak\\ ", ", "},
}};

struct Style {
  std::string_view Symbol::*symbol;
  const char *letter, *word, *above, *below, *root, *sum, *product, *dot, *beside;
};

constexpr Style latex_style{.symbol = &Symbol::latex,
                            .letter = "{}",
                            .word = "\\mathrm{{{}}}",
                            .above = "^{{{}}}",
                            .below = "_{{{}}}",
                            .root = "\\sqrt{{{}}}",
                            .sum = "\\sum",
                            .product = "\\prod",
                            .dot = " \\cdot ",
                            .beside = "\\,"};
constexpr Style html_style{.symbol = &Symbol::html,
                           .letter = "<i>{}</i>",
                           .word = "{}",
                           .above = "<sup>{}</sup>",
                           .below = "<sub>{}</sub>",
                           .root = "√({})",
                           .sum = "Σ",
                           .product = "Π",
                           .dot = "·",
                           .beside = "\u2009"};

bool is_digit(char c) { return std::isdigit(static_cast<unsigned char>(c)) != 0; }
bool is_alpha(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }
bool is_plain_number(std::string_view text) { return text.find_first_not_of("0123456789.") == text.npos; }

// The first of these characters that no bracket of the text encloses.
std::size_t find_outside(std::string_view text, std::string_view wanted) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (depth == 0 && wanted.find(text[i]) != wanted.npos) return i;
    depth += (text[i] == '(' ? 1 : 0) - (text[i] == ')' ? 1 : 0);
  }
  return text.npos;
}

class Setter {
 public:
  Setter(std::string_view formula, const Style& style) : rest_(formula), style_(style) {}

  std::string all() {
    std::string out;
    while (!rest_.empty()) out += next();
    return out;
  }

 private:
  std::string set(std::string_view formula) const { return Setter(formula, style_).all(); }
  static std::string in(const char* form, const std::string& content) {
    return fmt::format(fmt::runtime(form), content);
  }
  char ahead(std::size_t i = 0) const { return i < rest_.size() ? rest_[i] : '\0'; }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_while(bool (*fits)(char)) {
    return take(static_cast<std::size_t>(std::ranges::find_if_not(rest_, fits) - rest_.begin()));
  }

  // What the bracket ahead holds.
  std::string_view take_group() {
    take(1);
    const std::string_view inside = take(find_outside(rest_, ")"));
    take(1);
    return inside;
  }

  std::string next() {
    for (const Symbol& sign : sign_symbols) {
      if (!rest_.starts_with(sign.plain)) continue;
      take(sign.plain.size());
      return std::string(sign.*style_.symbol);
    }
    if (is_digit(ahead())) return number();
    if (is_alpha(ahead())) return name();
    if (ahead() == '(' && find_outside(rest_.substr(1), ")") != rest_.npos)
      return "(" + set(take_group()) + ")";
    const char c = take(1).front();
    if (c == '^' || c == '_') return in(c == '^' ? style_.above : style_.below, script(c));
    if (c == '*') return times();
    if (c == '/' || c == ' ') in_divisor_ = c == '/';
    return std::string_view(" +/=()[],.;'!").find(c) == std::string_view::npos ? "?" : std::string(1, c);
  }

  // Side by side, a/b and c would read as a/(bc), 2 and 3 as 23, and pi and (x + 1) as a function.
  std::string times() {
    const bool needs_dot =
        in_divisor_ || is_digit(ahead()) || ahead() == '-' || (ahead() == '(' && after_pi_);
    in_divisor_ = after_pi_ = false;
    return needs_dot ? style_.dot : style_.beside;
  }

  std::string script(char kind) {
    if (ahead() == '(') {
      const std::string inside = set(take_group());
      return kind == '^' && ahead() == '^' ? "(" + inside + ")" + next() : inside;
    }
    if (kind == '_' && is_alpha(ahead())) return symbol(take_while(is_alpha));
    if (rest_.empty()) return "";
    const bool outer = std::exchange(in_divisor_, false);
    std::string operand = next();
    if (kind == '^' && ahead() == '^') operand += next();
    in_divisor_ = outer;
    return operand;
  }

  std::string number() {
    std::string mantissa(take_while(is_digit));
    if (ahead() == '.' && is_digit(ahead(1))) {
      mantissa += take(1);
      mantissa += take_while(is_digit);
    }
    if (ahead() != 'e' || !is_digit(ahead(ahead(1) == '-' ? 2 : 1))) return mantissa;
    take(1);
    std::string exponent = ahead() == '-' ? next() : "";
    exponent += take_while(is_digit);
    const std::string set =
        (mantissa == "1" ? "" : mantissa + style_.dot) + "10" + in(style_.above, exponent);
    return ahead() == '^' || (in_divisor_ && mantissa != "1") ? "(" + set + ")" : set;
  }

  std::string symbol(std::string_view word) const {
    const auto known = std::ranges::find(named_symbols, word, &Symbol::plain);
    if (known != named_symbols.end()) return std::string((*known).*style_.symbol);
    // A function whose row writes it as a letter with a subscript.
    const std::optional<Op> op = operator_named(word);
    std::string written(op ? operator_of(*op).latex.symbol : "");
    if (std::erase_if(written, [](char c) { return c == '{' || c == '}'; }) > 0 && is_alpha(written.front()))
      return set(written);
    return in(word.size() == 1 ? style_.letter : style_.word, std::string(word));
  }

  std::string name() {
    const std::string_view word = take_while(is_alpha);
    after_pi_ = word == "pi" && ahead() != '(';
    if (is_digit(ahead())) return symbol(word) + in(style_.below, std::string(take_while(is_digit)));
    return ahead() == '(' ? call(word, take_group()) : symbol(word);
  }

  std::string call(std::string_view word, std::string_view argument) {
    const bool is_base = ahead() == '^';
    if (word == "sqrt")
      return is_base ? "(" + in(style_.root, set(argument)) + ")" : in(style_.root, set(argument));
    if (word == "abs") return "|" + set(argument) + "|";
    if (word == "prime") return symbol("p") + in(style_.below, set(argument));
    if (word == "exp" && !is_base && is_plain_number(argument))
      return symbol("e") + in(style_.above, set(argument));
    if (word == "log" && is_base && argument.size() == 1)
      return "(" + symbol(word) + " " + set(argument) + ")";
    const std::size_t comma = find_outside(argument, ",");
    if ((word != "sum" && word != "prod") || comma == argument.npos)
      return symbol(word) + "(" + set(argument) + ")";
    const std::string_view term = argument.substr(0, comma);
    const std::string whole = (word == "sum" ? style_.sum : style_.product) +
                              in(style_.below, set(argument.substr(comma + 1))) + " " +
                              (find_outside(term, "+-") == term.npos ? set(term) : "(" + set(term) + ")");
    return is_base || ahead() == '*' || ahead() == '/' ? "(" + whole + ")" : whole;
  }

  std::string_view rest_;
  const Style& style_;
  bool in_divisor_ = false;
  bool after_pi_ = false;
};

}  // namespace

std::string latex_formula(std::string_view formula) { return Setter(formula, latex_style).all(); }

std::string html_formula(std::string_view formula) { return Setter(formula, html_style).all(); }

}  // namespace pntcert::results
