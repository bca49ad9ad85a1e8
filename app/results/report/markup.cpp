#include "app/results/report/markup.hpp"

#include <algorithm>
#include <array>

#include "app/io/text.hpp"
#include "app/results/shapes.hpp"
#include "core/language/operators.hpp"
#include "core/language/summand.hpp"

namespace pntcert::results::report {
namespace {

constexpr const char* thin_space = "<mspace width=\"0.17em\"/>";

std::string tag(const std::string& name, const std::string& content) {
  return "<" + name + ">" + content + "</" + name + ">";
}

std::string row(const std::string& content) { return tag("mrow", content); }
std::string sign(const std::string& symbol) { return "<mo form=\"infix\">" + symbol + "</mo>"; }
std::string whole(const std::string& content) { return tag("math", content); }

std::string number(const std::string& decimal) {
  if (decimal.starts_with('-')) return row("<mo>−</mo>" + number(decimal.substr(1)));
  if (decimal == "inf") return "<mi>∞</mi>";
  const std::size_t e = decimal.find('e');
  if (e == std::string::npos) {
    const std::size_t digits = decimal.find_last_not_of('0') + 1;
    const bool is_round = decimal.find('.') == std::string::npos && digits <= 2 && decimal.size() > 6;
    if (!is_round) return tag("mn", html_text(decimal));
    return number(decimal.substr(0, 1) + (digits == 2 ? "." + decimal.substr(1, 1) : "") + "e" +
                  std::to_string(decimal.size() - 1));
  }
  const std::string power = tag("msup", "<mn>10</mn>" + number(decimal.substr(e + 1)));
  return decimal.starts_with("1e") ? power : row(number(decimal.substr(0, e)) + sign("·") + power);
}

std::string typeset(const Expr& expr);

bool is_signed(const Expr& expr) { return is_sum(expr) || first_factor(expr).op() == Op::negate; }

bool is_symbol(const Expr& expr) {
  return expr.operands().empty() && !typeset(expr).ends_with("</mrow>") &&
         !typeset(expr).ends_with("</msup>");
}

std::string fenced(const std::string& open, const Expr& expr, const std::string& close) {
  const std::string start =
      expr.contains(Op::divide) || ends_in_big_operator(expr) ? "<mo>" : "<mo stretchy=\"false\">";
  return row(start + open + "</mo>" + typeset(expr) + start + close + "</mo>");
}

std::string bracketed(const Expr& expr) { return fenced("(", expr, ")"); }
std::string factor(const Expr& expr) { return is_signed(expr) ? bracketed(expr) : typeset(expr); }

// Side by side, 2 and 3/4 would read as a mixed number, pi and (x + 1) as a function, and log x and y as
// log(xy).
std::string times(const Expr& a, const Expr& b) {
  const Op left = last_factor(a).op();
  const Expr& right = first_factor(b);
  const Op start = (right.op() == Op::power ? right[0] : right).op();
  const bool needs_dot = start == Op::number || start == Op::divide || left == Op::pi || left == Op::log;
  return (needs_dot ? sign("·") : thin_space) + factor(b);
}

std::string power(const std::string& base, const Expr& exponent) {
  const Expr& top = exponent.op() == Op::divide ? exponent[0] : exponent;
  const bool is_plain_fraction = exponent.op() == Op::divide && is_symbol(exponent[1]) &&
                                 is_symbol(top.op() == Op::negate ? top[0] : top);
  if (!is_plain_fraction) return tag("msup", base + typeset(exponent));
  return tag("msup",
             base + row(typeset(top) + "<mo lspace=\"0\" rspace=\"0\">/</mo>" + typeset(exponent[1])));
}

std::string symbol_of(PrimeFunction f) {
  if (f == PrimeFunction::pi) return "<mi>π</mi>";
  return f == PrimeFunction::psi ? "<mi>ψ</mi>" : "<mi>θ</mi>";
}

std::string letter(const std::string& name) {
  if (name == lambda_letter) return row("<mi mathvariant=\"normal\">Λ</mi>" + bracketed(Expr::n()));
  constexpr std::array<Replacement, 3> greek{{{"eps", "ε"}, {"sigma", "σ"}, {"gamma", "γ"}}};
  return tag("mi", replaced(html_text(name), greek));
}

std::string prime_term(PrimeFunction f, const Expr& argument) {
  if (f.is_classical()) return row(symbol_of(f) + bracketed(argument));
  if (f->is_inverse()) return tag("msub", "<mi>p</mi>" + typeset(argument));
  const auto& [head, summand, index, residue] = f->spelling();
  const std::string q = tag("mn", std::to_string(residue.modulus));
  const std::string a = tag("mn", std::to_string(residue.value));
  if (summand.empty()) {
    return row(symbol_of(prime_function_named(head)) +
               row("<mo>(</mo>" + typeset(argument) + "<mo>;</mo>" + q + "<mo>,</mo>" + a + "<mo>)</mo>"));
  }
  const std::string letter = tag("mi", html_text(index));
  const std::string in_class = "<mo>,</mo>" + letter + sign("≡") + a + sign("mod") + q;
  const std::string limit =
      row(letter + sign("≤") + typeset(argument) + (residue.is_everything() ? "" : in_class));
  return row(tag("munder", tag("mo", head == "sum" ? "∑" : "∏") + limit) + factor(f->summand().value()));
}

std::string sum_sign(const Expr& sum) { return sign(sum.op() == Op::add ? "+" : "−"); }

std::string typeset(const Expr& expr) {
  switch (expr.op()) {
    case Op::number: return number(expr.name());
    case Op::x: return tag("mi", expr.name());
    case Op::constant:
      return tag("mi", expr.name() == "euler_gamma" ? "γ" : expr.name().substr(expr.name().size() - 1));
    case Op::e: return "<mi>e</mi>";
    case Op::pi: return "<mi>π</mi>";
    case Op::letter:
    case Op::bound: return letter(expr.name());
    case Op::add:
    case Op::subtract: return row(typeset(expr[0]) + sum_sign(expr) + factor(expr[1]));
    case Op::multiply:
      return row((is_sum(expr[0]) || ends_in_big_operator(expr[0]) ? bracketed(expr[0]) : typeset(expr[0])) +
                 times(expr[0], expr[1]));
    case Op::divide: return tag("mfrac", typeset(expr[0]) + typeset(expr[1]));
    case Op::power: return power(is_symbol(expr[0]) ? typeset(expr[0]) : bracketed(expr[0]), expr[1]);
    case Op::negate: return row("<mo>−</mo>" + factor(expr[0]));
    case Op::sqrt: return tag("msqrt", typeset(expr[0]));
    case Op::prime: return prime_term(expr.function(), expr[0]);
    case Op::derivative:
      return row("<mfrac><mi>d</mi><mrow><mi>d</mi><mi>x</mi></mrow></mfrac>" + bracketed(expr[0]));
    case Op::integral:
      return row(tag("msubsup", "<mo>∫</mo>" + typeset(expr[2]) +
                                    (expr.operands().size() > 3 ? typeset(expr[3]) : "<mi>∞</mi>")) +
                 factor(expr[0]) + thin_space + "<mi>d</mi>" + typeset(expr[1]));
    case Op::error: return row(tag("msub", "<mi>E</mi>" + symbol_of(expr.function())) + bracketed(expr[0]));
    default: break;
  }
  if (expr.op() == Op::exp && expr[0].text() == "1") return "<mi>e</mi>";
  if (expr.op() == Op::exp && is_symbol(expr[0])) return power("<mi>e</mi>", expr[0]);
  const bool is_bare = expr.op() == Op::log && is_variable(expr[0]);
  const Notation& notation = operator_of(expr.op()).mathml;
  const std::string symbol(notation.symbol);
  if (!notation.closing.empty()) return fenced(symbol, expr[0], std::string(notation.closing));
  if (expr.operands().size() > 1)
    return row(symbol +
               row("<mo>(</mo>" + typeset(expr[0]) + "<mo>,</mo>" + typeset(expr[1]) + "<mo>)</mo>"));
  return row(symbol + (is_bare ? thin_space + typeset(expr[0]) : bracketed(expr[0])));
}

// One part for each term of a sum, or each factor of a product.
std::string parts(const std::string& lead, const Expr& expr) {
  if (expr.op() == Op::multiply && !is_sum(expr[0]) && !ends_in_big_operator(expr[0]))
    return parts(lead, expr[0]) + "<wbr>" + whole(times(expr[0], expr[1]));
  if (!is_sum(expr)) return whole(lead + typeset(expr));
  return parts(lead, expr[0]) + "<wbr>" + whole(sum_sign(expr) + factor(expr[1]));
}

}  // namespace

std::string html_text(std::string_view text) {
  constexpr std::size_t longest = 2000;
  constexpr std::array<Replacement, 4> escapes{
      {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}}};
  return replaced(printable(text.substr(0, longest)), escapes) + (text.size() > longest ? " […]" : "");
}

std::string math(const Statement& statement) {
  constexpr std::array signs{"&lt;", "≤", "&gt;", "≥"};
  std::string html = parts("", statement.terms().front());
  for (std::size_t i = 0; i < statement.relations().size(); ++i) {
    const char* relation = signs.at(static_cast<std::size_t>(statement.relations()[i]));
    html += "<wbr>" + parts(sign(relation), statement.terms()[i + 1]);
  }
  return html;
}

std::string math(const Expr& expr) { return parts("", expr); }

std::string math(const Range& range, const std::string& variable, bool from_open, bool to_open) {
  const std::string from = typeset(range.from.expr());
  const std::string symbol = letter(variable);
  if (range.to.is_infinite()) return whole(symbol + sign(from_open ? "&gt;" : "≥") + from);
  if (range.from == range.to) return equation(Expr::letter(variable), range.from.expr());
  return whole(from + sign(from_open ? "&lt;" : "≤") + symbol) + "<wbr>" +
         whole(sign(to_open ? "&lt;" : "≤") + typeset(range.to.expr()));
}

std::string equation(const Expr& left, const Expr& right) { return math(left) + parts(sign("="), right); }

std::string math_number(const std::string& decimal) { return whole(number(decimal)); }

}  // namespace pntcert::results::report
