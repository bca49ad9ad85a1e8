#include "app/extract/notation.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "app/io/text.hpp"
#include "app/read/paste.hpp"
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
      return Ball(factor) * evaluate(call[0], bindings) / static_cast<long>(call.name().size());
    };
    const Ball difference = evaluate(expand_errors(own), bindings) - evaluate(expand_errors(known), bindings);
    return difference.is_finite() && difference.contains(0);
  });
}

bool defines_otherwise(const std::string& name, const std::string& formula, std::string_view right) {
  if (name == "li" || name == "Li") {
    const std::size_t sign = right.find("int_");
    return sign < 8 && right.find("lim") == std::string_view::npos &&
           right.substr(sign + 4, 2) != (name == "li" ? "0^" : "2^");
  }
  if (right.find('O') != std::string_view::npos) return false;
  try {
    const std::size_t start =
        formula.find('=') != std::string::npos ? formula.find('=') + 1 : formula.find("\\coloneqq") + 9;
    return !is_the_same(read_expression(formula.substr(start)), Expr::call(name, Expr::x()).value());
  } catch (const InputError&) {
    return true;
  }
}

}  // namespace

Notation notation_of(const Paper& paper, const std::vector<Passage>& passages) {
  Notation notation;
  bool has_points = false;
  bool has_decimal_commas = false;
  const auto look_at = [&](const Piece& formula) {
    const std::string text = bare(formula.text);
    for (std::size_t at = 1; at < text.size(); ++at) {
      if (!is_digit_at(text, at - 1) || !is_digit_at(text, at + 1)) continue;
      has_points = has_points || text[at] == '.';
      has_decimal_commas =
          has_decimal_commas ||
          (text[at] == ',' && formula.text.find("{,}") != std::string::npos &&
           !(is_digit_at(text, at + 3) && is_digit_at(text, at + 2) && !is_digit_at(text, at + 4)));
    }
    for (const std::string name : {"li", "Li", "E_pi", "E_theta", "E_psi"}) {
      const std::size_t length = name.size() + std::string_view("(x)=").size();
      const bool defines =
          text.starts_with(name + "(") && text.size() > length && text.substr(length - 2, 2) == ")=";
      if (defines && defines_otherwise(name, formula.text, std::string_view(text).substr(length)))
        notation.redefined.emplace(name, paper.place(formula.offset));
    }
  };
  for (const Passage& passage : passages) {
    for (const Sentence& sentence : passage.sentences) {
      for (const Piece& piece : sentence.pieces) {
        if (piece.kind == Piece::Kind::formula && piece.text.size() <= limits::expression_length)
          look_at(piece);
      }
    }
  }
  if (has_points && !has_decimal_commas) notation.comma = Mark::thousands;
  return notation;
}

}  // namespace pntcert::extract
