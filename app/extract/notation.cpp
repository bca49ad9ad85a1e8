#include "app/extract/notation.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "app/io/text.hpp"
#include "app/read/paste.hpp"
#include "app/read/scope.hpp"
#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::extract {
namespace {

bool is_digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && std::isdigit(static_cast<unsigned char>(text[at])) != 0;
}

std::string bare(std::string_view formula) {
  constexpr auto typesetting = std::to_array<Replacement>({{"\\operatorname", ""},
                                                           {"\\mathrm", ""},
                                                           {"\\text", ""},
                                                           {"\\rm", ""},
                                                           {"\\limits", ""},
                                                           {"\\left", ""},
                                                           {"\\right", ""},
                                                           {"\\vartheta", "theta"},
                                                           {":=", "="},
                                                           {"\\coloneqq", "="},
                                                           {"\\,", ""},
                                                           {"\\", ""},
                                                           {"{", ""},
                                                           {"}", ""},
                                                           {" ", ""}});
  return replaced(formula, typesetting);
}

// At one point, with a smooth stand-in for the primes that lies on either side of their main term.
bool is_the_same(const Expr& own, const Expr& known) {
  return std::ranges::all_of(std::array{Rational(1, 10), Rational(7)}, [&](const Rational& factor) {
    Bindings bindings{Ball(1009)};
    bindings.prime = [&](const Expr& call) {
      // The spellings of pi, psi and theta differ in length, and every other is longer.
      return Ball(factor) * evaluate(call[0], bindings) / std::ssize(Expr::prime(call.function()).text());
    };
    const Ball difference = evaluate(expand_errors(own), bindings) - evaluate(expand_errors(known), bindings);
    return difference.is_finite() && difference.contains(0);
  });
}

bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

// From the first equals sign to the next one, or to the punctuation.
std::string_view right_side(std::string_view formula) {
  constexpr std::string_view command = "\\coloneqq";
  const std::size_t sign = std::min({formula.find('='), formula.find(command), formula.size()});
  formula.remove_prefix(formula.substr(sign).starts_with(command) ? sign + command.size()
                                                                  : std::min(sign + 1, formula.size()));
  std::size_t end = 0;
  for (int depth = 0; end < formula.size(); ++end) {
    const char c = formula[end];
    depth += (holds("({", {&c, 1}) ? 1 : 0) - (holds(")}", {&c, 1}) ? 1 : 0);
    const bool is_mark = c == ',' && (end == 0 || formula[end - 1] != '\\') && !is_digit_at(formula, end + 1);
    if (depth == 0 && (c == '=' || is_mark)) break;
  }
  formula = trimmed(formula.substr(0, end));
  return formula.ends_with('.') && !formula.ends_with("..") ? formula.substr(0, formula.size() - 1) : formula;
}

// An equation "name(letter) = right" of the paper.
struct Equation {
  std::string name;
  char letter;
  std::string_view right;
  bool is_announced;  // as a definition, by := or by a word before it
};

std::optional<Expr> value_at_x(const Equation& equation) {
  try {
    Scope scope;
    scope.define(read_definition(std::string("F_0(") + equation.letter + ")", equation.right, "the paper"));
    return read_expression("F_0(x)", scope);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// The usual definitions that the claim language cannot spell.
bool is_usual(const Equation& equation) {
  constexpr auto variants = std::to_array<Replacement>(
      {{"leqslant", "le"}, {"leq", "le"}, {"ln", "log"}, {"(p)", "p"}, {"prime", ""}, {"is", ""}});
  const std::string right = replaced(bare(equation.right), variants);
  const std::string limit = std::string("le") + equation.letter;
  if (equation.name == "pi")
    return right == "#p" + limit || right == "#p" + limit + ":p" || right == "#p:p" + limit;
  return equation.name == "psi" && right.size() > 7 && right.starts_with("sum_p^") &&
         holds("jklmnr", right.substr(6, 1)) && right.substr(7) == limit + "logp";
}

bool defines_otherwise(const Equation& equation) {
  const std::string& name = equation.name;
  const std::string right = bare(equation.right);
  if (name == "li" || name == "Li") {
    const std::size_t sign = right.find("int_");
    return sign < 8 && !holds(right, "lim") && right.substr(sign + 4, 2) != (name == "li" ? "0^" : "2^");
  }
  if (holds(right, "O") || (!equation.is_announced && holds(right, name + "("))) return false;
  if (const std::optional<Expr> own = value_at_x(equation))
    return !is_the_same(*own, Expr::call(name, Expr::x()).value());
  // An explicit formula or a partial summation is a fact about the function, and no definition.
  constexpr auto of_facts = std::to_array<std::string_view>({"rho", "zeta", "pi(", "theta(", "psi("});
  const bool is_fact =
      !equation.is_announced && !name.starts_with("E_") &&
      std::ranges::any_of(of_facts, [&](std::string_view part) { return holds(right, part); });
  return !is_fact && !is_usual(equation);
}

// The name of the language to which the formula gives another meaning, if any.
std::optional<std::string> redefined_by(const std::string& formula, bool is_announced) {
  const std::string text = bare(formula);
  if (text.starts_with("gamma=")) {
    const bool has_its_digits = text.starts_with("gamma=0.577") && (holds(text, "dots") || holds(text, ".."));
    if (!has_its_digits && !text.starts_with("gamma=lim")) return "gamma";
  }
  for (const std::string name : {"li", "Li", "pi", "theta", "psi", "E_pi", "E_theta", "E_psi"}) {
    const std::size_t at = name.size() + 1;
    if (!text.starts_with(name + "(") || text.size() <= at + 3 || text.substr(at + 1, 2) != ")=" ||
        is_digit_at(text, at))
      continue;
    const bool has_colon = holds(formula, ":=") || holds(formula, "\\coloneqq");
    if (defines_otherwise({name, text[at], right_side(formula), is_announced || has_colon})) return name;
  }
  return std::nullopt;
}

}  // namespace

Notation notation_of(const Paper& paper, const std::vector<Passage>& passages) {
  Notation notation;
  bool has_points = false;
  bool has_decimal_commas = false;
  const auto look_at = [&](const Piece& formula, bool is_announced) {
    const std::string text = bare(formula.text);
    for (std::size_t at = 1; at < text.size(); ++at) {
      if (!is_digit_at(text, at - 1) || !is_digit_at(text, at + 1)) continue;
      has_points = has_points || text[at] == '.';
      has_decimal_commas =
          has_decimal_commas ||
          (text[at] == ',' && formula.text.find("{,}") != std::string::npos &&
           !(is_digit_at(text, at + 3) && is_digit_at(text, at + 2) && !is_digit_at(text, at + 4)));
    }
    if (const std::optional<std::string> name = redefined_by(formula.text, is_announced))
      notation.redefined.emplace(*name, paper.place(formula.offset));
  };
  for (const Passage& passage : passages) {
    for (const Sentence& sentence : passage.sentences) {
      bool is_announced = false;
      for (const Piece& piece : sentence.pieces) {
        is_announced = is_announced || (piece.kind == Piece::Kind::word &&
                                        holds(" let put set write define defined denote denotes where ",
                                              " " + piece.text + " "));
        if (piece.kind == Piece::Kind::formula && piece.text.size() <= limits::expression_length)
          look_at(piece, is_announced);
      }
    }
  }
  if (has_points && !has_decimal_commas) notation.comma = Mark::thousands;
  return notation;
}

}  // namespace pntcert::extract
