#include "app/results/latex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <string_view>

#include "app/io/text.hpp"
#include "app/results/shapes.hpp"
#include "core/language/operators.hpp"
#include "core/language/point.hpp"
#include "core/language/summand.hpp"

namespace pntcert::results {
namespace {

std::string escaped_ascii(char c) {
  switch (c) {
    case '\\': return "\\textbackslash{}";
    case '^': return "\\textasciicircum{}";
    case '~': return "\\textasciitilde{}";
    case '<': return "\\textless{}";
    case '>': return "\\textgreater{}";
    case '|': return "\\textbar{}";
    case '$': return "{\\char36}";
    case '"': return "''";
    case '{':
    case '}':
    case '#':
    case '%':
    case '&':
    case '_': return {'\\', c};
    default: return {c};
  }
}

// One character of valid UTF-8. LaTeX stops at a character that its fonts lack, so only the letters and
// marks that the standard fonts have are passed on, and any other is shown as its number.
std::string escaped_character(std::string_view bytes) {
  constexpr std::string_view typeset =
      "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčŁłŐőŘřŚśŠšŰűŽž–—‘’“”";
  if (bytes.size() == 1) return escaped_ascii(bytes.front());
  if (typeset.find(bytes) != std::string_view::npos) return std::string(bytes);
  unsigned code = static_cast<unsigned char>(bytes.front()) & (0x7FU >> bytes.size());
  for (const char c : bytes.substr(1)) code = code << 6U | (static_cast<unsigned char>(c) & 0x3FU);
  return fmt::format("(U+{:04X})", code);
}

std::string number(const std::string& decimal) {
  const std::size_t e = decimal.find('e');
  if (e == std::string::npos) return decimal;
  const std::string mantissa = decimal.substr(0, e);
  return (mantissa == "1" ? "" : mantissa + " \\cdot ") + "10^{" + decimal.substr(e + 1) + "}";
}

std::string bracketed(const Expr& expr) { return "\\left(" + latex_math(expr) + "\\right)"; }

// Of an operand after a sign or another factor.
std::string factor(const Expr& expr) {
  const std::string math = latex_math(expr);
  return is_sum(expr) || math.starts_with('-') ? "\\left(" + math + "\\right)" : math;
}

bool is_symbol(const Expr& expr) {
  return expr.operands().empty() && (expr.op() != Op::number || expr.name().find('e') == std::string::npos);
}

bool ends_in_log(const Expr& expr) {
  return last_factor(expr).op() == Op::log && is_variable(last_factor(expr)[0]);
}

std::string product(const Expr& a, const Expr& b) {
  const std::string left = is_sum(a) || ends_in_big_operator(a) ? bracketed(a) : latex_math(a);
  const std::string right = factor(b);
  // Side by side, 2 and 3/4 would read as a mixed number, pi and (x + 1) as a function, and log x and y as
  // log(xy).
  const bool needs_dot = std::isdigit(static_cast<unsigned char>(right.front())) != 0 ||
                         right.starts_with("\\frac") || left.ends_with("\\pi") || ends_in_log(a);
  return left + (needs_dot ? " \\cdot " : " \\, ") + right;
}

std::string power(const Expr& base, const Expr& exponent) {
  const bool is_plain_fraction =
      exponent.op() == Op::divide && is_symbol(exponent[0]) && is_symbol(exponent[1]);
  return (is_symbol(base) ? latex_math(base) : bracketed(base)) + "^{" +
         (is_plain_fraction ? latex_math(exponent[0]) + "/" + latex_math(exponent[1])
                            : latex_math(exponent)) +
         "}";
}

std::string applied(const std::string& function, const Expr& argument) {
  return function +
         (is_symbol(argument) ? "(" + latex_math(argument) + ")" : "\\mathopen{}" + bracketed(argument));
}

std::string symbol_of(PrimeFunction f) { return "\\" + name_of(f); }

std::string prime_term(PrimeFunction f, const Expr& argument) {
  if (f.is_classical()) return applied(symbol_of(f), argument);
  if (f->is_inverse()) return "p_{" + latex_math(argument) + "}";
  const auto& [head, summand, index, residue] = f->spelling();
  if (summand.empty()) {
    return fmt::format(R"(\{}\mathopen{{}}\left({}; {}, {}\right))", head, latex_math(argument),
                       residue.modulus, residue.value);
  }
  const std::string in_class = residue.is_everything() ? ""
                                                       : fmt::format(R"(,\ {} \equiv {} \pmod{{{}}})", index,
                                                                     residue.value, residue.modulus);
  return fmt::format(R"(\{}_{{{} \le {}{}}} {})", head, index, latex_math(argument), in_class,
                     factor(f->summand().value()));
}

std::string log_x_cell(const Point& x) {
  const Expr& expr = x.expr();
  return latex_math(expr.op() == Op::exp ? expr[0] : log(expr));
}

}  // namespace

std::string latex_text(const std::string& text) {
  // TeX reads its input a line at a time, into a buffer of fixed size.
  constexpr std::size_t longest_word = 2000;
  const std::string safe = printable(text);
  std::string out;
  std::size_t word_start = 0;
  for (std::size_t i = 0, end = 0; i < safe.size(); i = end) {
    for (end = i + 1; end < safe.size() && (static_cast<unsigned char>(safe[end]) & 0xC0U) == 0x80U;) ++end;
    out += escaped_character(std::string_view(safe).substr(i, end - i));
    if (out.size() - word_start > longest_word) out += ' ';
    if (out.back() == ' ') word_start = out.size();
  }
  return out;
}

std::string latex_math(const Expr& expr) {
  switch (expr.op()) {
    case Op::number: return number(expr.name());
    case Op::pi: return "\\pi";
    case Op::add: return latex_math(expr[0]) + " + " + factor(expr[1]);
    case Op::subtract: return latex_math(expr[0]) + " - " + factor(expr[1]);
    case Op::multiply: return product(expr[0], expr[1]);
    case Op::divide: return "\\frac{" + latex_math(expr[0]) + "}{" + latex_math(expr[1]) + "}";
    case Op::power: return power(expr[0], expr[1]);
    case Op::negate: return "-" + factor(expr[0]);
    case Op::log: return is_variable(expr[0]) ? "\\log " + latex_math(expr[0]) : applied("\\log", expr[0]);
    case Op::exp: return is_symbol(expr[0]) ? "e^{" + latex_math(expr[0]) + "}" : applied("\\exp", expr[0]);
    case Op::sqrt: return "\\sqrt{" + latex_math(expr[0]) + "}";
    case Op::prime: return prime_term(expr.function(), expr[0]);
    case Op::constant:
      return expr.name() == "euler_gamma" ? "\\gamma" : expr.name().substr(expr.name().size() - 1);
    case Op::letter:
    case Op::bound:
      return expr.name() == lambda_letter
                 ? "\\Lambda(n)"
                 : (expr.name() == "sigma" || expr.name() == "gamma" ? "\\" : "") + expr.name();
    case Op::derivative: return applied("\\frac{d}{dx}", expr[0]);
    case Op::integral:
      return "\\int_{" + latex_math(expr[2]) + "}^{" +
             (expr.operands().size() > 3 ? latex_math(expr[3]) : "\\infty") + "} " + factor(expr[0]) +
             "\\,d" + expr[1].name();
    case Op::error: return applied("E_{" + symbol_of(expr.function()) + "}", expr[0]);
    default: break;
  }
  if (!is_operator(expr.op())) return expr.name();
  const Notation& notation = operator_of(expr.op()).latex;
  const std::string symbol(notation.symbol);
  if (!notation.closing.empty())
    return "\\left" + symbol + latex_math(expr[0]) + "\\right" + std::string(notation.closing);
  if (expr.operands().size() == 1) return applied(symbol, expr[0]);
  return symbol + "\\left(" + latex_math(expr[0]) + ", " + latex_math(expr[1]) + "\\right)";
}

std::string latex_math(const Statement& statement) {
  constexpr std::array signs{" < ", " \\le ", " > ", " \\ge "};
  std::string math = latex_math(statement.terms().front());
  for (std::size_t i = 0; i < statement.relations().size(); ++i) {
    math.append(signs.at(static_cast<std::size_t>(statement.relations()[i])))
        .append(latex_math(statement.terms()[i + 1]));
  }
  return math;
}

std::string latex_table(PrimeFunction f, const std::vector<std::vector<std::string>>& rows) {
  // A tabular cannot break across pages.
  constexpr std::size_t rows_per_block = 36;
  const std::string epsilon = "\\varepsilon_{" + symbol_of(f) + "}";
  std::string text = fmt::format("In each row, $\\displaystyle {} \\le {}$ for all $x \\ge x_0$.\n",
                                 latex_math(expand_errors(Expr::error(f))), epsilon);
  for (std::size_t start = 0; start < rows.size(); start += rows_per_block) {
    text += "\\begin{center}\n\\begin{tabular}{rl}\n\\hline\n$\\log x_0$ & $" + epsilon + "$ \\\\\n\\hline\n";
    for (std::size_t i = start; i < std::min(rows.size(), start + rows_per_block); ++i) {
      const std::string& eps = rows[i][1];
      text += fmt::format("${}$ & {} \\\\\n", log_x_cell(Point::parse(rows[i][0])),
                          eps.empty() ? "none" : "$" + number(eps) + "$");
    }
    text += "\\hline\n\\end{tabular}\n\\end{center}\n";
  }
  return text;
}

}  // namespace pntcert::results
