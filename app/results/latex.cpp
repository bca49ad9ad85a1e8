#include "app/results/latex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <string_view>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/enclosure.hpp"
#include "app/results/shapes.hpp"
#include "core/language/operators.hpp"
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
  return fmt::format("{}_{{{} \\le {}}} {}", "\\" + f->spelling().head, f->spelling().index,
                     latex_math(argument), factor(f->summand().value()));
}

std::string range_math(const Range& range, const std::string& variable, bool from_open = false,
                       bool to_open = false) {
  const std::string from = latex_math(range.from.expr());
  if (range.to.is_infinite()) return variable + (from_open ? " > " : " \\ge ") + from;
  return from + (from_open ? " < " : " \\le ") + variable + (to_open ? " < " : " \\le ") +
         latex_math(range.to.expr());
}

std::string log_x_cell(const Point& x) {
  const Expr& expr = x.expr();
  return latex_math(expr.op() == Op::exp ? expr[0] : log(expr));
}

// The wordings of certs/assumptions/assumption.cpp, typeset, with their holes between @ signs.
const std::map<std::string, std::string>& typeset_wordings() {
  static const std::map<std::string, std::string> wordings{
      {"costa-pereira",
       R"($\psi(x) - \theta(x) \le \psi(x^{1/2}) + \psi(x^{1/3}) + \psi(x^{1/5})$ for $x > 0$)"},
      {"psi-minus-theta",
       R"($\psi(x) - \theta(x) \le a x^{1/2} + a \max(f(e^b), f(2^{\lfloor b/\log 2 \rfloor + 1})) x^{1/3}$ )"
       R"(for $b \ge 7$ and $x \ge e^b$, where $a = 1 + @epsilon@$ and )"
       R"($f(x) = \sum_{3 \le k \le \log x/\log 2} x^{1/k - 1/3}$)"},
      {"rh-height", R"(Every zero $\beta + i\gamma$ of $\zeta$ with $0 < \gamma \le @H@$ has $\beta = 1/2$)"},
      {"zero-free",
       R"(Every zero $\beta + i\gamma$ of $\zeta$ with $\gamma \ge 3$ has $\beta < 1 - 1/(@R@ \log\gamma)$)"},
      {"zero-count",
       R"($|N(t) - \frac{t}{2\pi} \log\frac{t}{2\pi e}| \le @q1@ \log t + @q2@ \log\log t + @q3@$ )"
       R"(for $t \ge e$)"},
      {"zero-sum", R"($\sum_{0 < \gamma < @T0@} 1/\gamma < @S0@$, over the zeros of $\zeta$)"},
      {"zero-density",
       R"($N(s, T) \le c_1 T^{8(1 - s)/3} (\log T)^{5 - 2s} + c_2 (\log T)^2$ for $T \ge @Td@$ and $s$ from )"
       R"($\sigma$ to the next row's (the last to 1), in each row $(\sigma, c_1, c_2)$)"},
      {"explicit-formula",
       R"($E_{\psi}(x) \le 2 (\log x)^2/T + \sum_{|\gamma| < T} |x^{\rho - 1}/\rho|$, over the )"
       R"(zeros $\rho$ of $\zeta$, for $\log x > 50$ and $3 \log x < T < \sqrt{x}/3$)"},
      {"riemann-hypothesis",
       R"(Every zero $\beta + i\gamma$ of $\zeta$ with $\gamma > 0$ has $\beta = 1/2$)"},
      {"prime-gap", R"(The gap after a prime below $@X@$ is at most $@G@$)"},
      {"zero-free-region",
       R"(With $u = \log\gamma$, the zeros $\beta + i\gamma$ of $\zeta$ have $1 - \beta \ge @width@$)"},
      {"density-estimate",
       R"($N(\sigma, T) \le @count@$ for $@low@ \le \sigma \le @high@$ and $T \ge @Td@$)"},
      {"explicit-formula-chj",
       R"($|\psi(x) - x + \sum_{|\gamma| \le T} x^\rho/\rho| \le @M@ \, x (\log x)/T$, over the zeros $\rho$ of )"
       R"($\zeta$, for $\log x \ge 40$ and $\max(51, \log x) < T < (\sqrt{x} - 2)/2$)"},
      {"chirre-helfgott",
       R"($|\psi(x) - x \frac{\pi}{T} \coth\frac{\pi}{T}| \le \frac{\pi x}{T - 1} + C \sqrt{x}$ and )"
       R"($|\sum_{n \le x} \Lambda(n)/n - \log x + \gamma_0| \le \frac{\pi}{T - 1} + C/\sqrt{x}$ for $T \ge 10^7$ )"
       R"(and $x > \max(T, 10^9)$, where $\gamma_0$ is Euler's constant, every zero of $\zeta$ with )"
       R"($0 < \gamma \le T$ has $\beta = 1/2$, and )"
       R"($C = \frac{1}{2\pi} \log^2\frac{T}{2\pi} - \frac{1}{6\pi} \log\frac{T}{2\pi}$)"},
      {"buthe-smoothing-corrected",
       R"($E_{\psi}(x) \le e^{\varepsilon\alpha} (E_1 + E_2 + E_3)$ for $x \ge e^{\varepsilon\alpha} x_0$, where )"
       R"($0 < \varepsilon < 0.001$, $c \ge 3$, $c/\varepsilon \ge 5000$, $x_0 \ge 100$, $0 \le \alpha < 1$, )"
       R"($1 < B_0 < e^\varepsilon x_0$ and every zero of $\zeta$ with $0 < \gamma \le c/\varepsilon$ has )"
       R"($\beta = 1/2$, with $B_0$, $E_1$, $E_2$ and $E_3$ as in Theorem 1 of B\"uthe, Math. Comp. 85 (2016), )"
       R"(corrected by Theorem 7 of Bhattacharjee, MSc thesis, Lethbridge (2024))"},
      {"buthe-smoothing",
       R"($E_{\psi}(x) \le e^{\varepsilon\alpha} (E_1 + E_2 + E_3)$ for $x \ge e^{\varepsilon\alpha} x_0$, where )"
       R"($0 < \varepsilon < 0.001$, $c \ge 3$, $x_0 \ge 100$, $0 \le \alpha < 1$, $B_0 > 1$ and every zero of )"
       R"($\zeta$ with $0 < \gamma \le c/\varepsilon$ has $\beta = 1/2$, with $B_0$, $E_1$, $E_2$ and $E_3$ as )"
       R"(in Theorem 1 of B\"uthe, Math. Comp. 85 (2016))"},
  };
  return wordings;
}

std::string typeset_statement(const Assumption& assumption) {
  if (assumption.kind() == "bound") return "$" + latex_math(assumption.inequality().statement) + "$";
  if (assumption.kind() == "table") {
    return "$" + latex_math(Expr::error(assumption.function())) +
           R"( \le \varepsilon$ for all $x \ge x_0$, in each row $(x_0, \varepsilon)$)";
  }
  const auto wording = typeset_wordings().find(assumption.kind());
  if (wording == typeset_wordings().end()) return latex_text(assumption.text().statement);
  std::string text = wording->second;
  const AssumptionKind& kind = assumption_kind(assumption.kind());
  for (const std::string& hole : kind.holes()) {
    text.replace(
        text.find("@" + hole + "@"), hole.size() + 2,
        hole == kind.formula ? latex_math(assumption.formula()) : number(short_text(assumption.value(hole))));
  }
  return text;
}

std::string assumption_item(const Assumption& assumption, bool given) {
  const AssumptionText& text = assumption.text();
  std::string statement = typeset_statement(assumption);
  if (const std::string variable(assumption_kind(assumption.kind()).variable); !variable.empty())
    statement += " for $" + range_math(assumption.range(), latex_math(Expr::letter(variable))) + "$";
  if (!text.rows.empty()) {
    std::vector<std::string> rows;
    rows.reserve(text.rows.size());
    for (const std::vector<std::string>& row : text.rows) rows.push_back("(" + joined(row, ", ") + ")");
    // The citation of a known assumption leads to its rows.
    statement +=
        given ? " of a table of " + counted(rows.size(), "row") : ": " + latex_text(joined(rows, ", "));
  }
  const std::string warning = given ? "" : "\\textbf{Not among the auditor's inputs:} ";
  return wrapped(
      "\\item{} ",
      warning + statement + " [" + latex_text(text.citation) + "; " + name_of(assumption.standing()) + "].",
      2);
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

std::string latex_range(const Claim& claim) {
  const bool in_n = claim.statement && claim.statement->is_on_whole_numbers();
  return range_math(claim.range, in_n ? "n" : "x", claim.from_open, claim.to_open);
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

std::string latex_basis(const Basis& basis) {
  if (basis.known.empty() && basis.not_given.empty())
    return "The proof assumes nothing, so its standing is \\emph{refereed}.\n";
  std::string text = "The proof assumes the following.\n\\begin{enumerate}\\raggedright\n";
  for (const Assumption& assumption : basis.known) text += assumption_item(assumption, true);
  for (const Assumption& assumption : basis.not_given) text += assumption_item(assumption, false);
  text +=
      "\\end{enumerate}\nThe weakest standing among them is \\emph{" + name_of(basis.trust.standing) + "}.\n";
  if (basis.restates) text += wrapped("", "The claim " + latex_text(restatement_note(basis)) + ".");
  if (basis.unrefereed) text += wrapped("", "The proof " + latex_text(unrefereed_note(basis)) + ".");
  for (const Erratum& erratum : basis.trust.errata)
    text += wrapped("\\par\\noindent ",
                    "{\\bfseries Erratum} to " + latex_text(erratum.id + ": " + erratum.text), 2);
  return text;
}

std::string latex_document(const std::string& body) {
  return R"(% Written by pntcert. Compile this file on its own, or \input it.
\def\pntcertbegin{\documentclass{article}\begin{document}}
\def\pntcertend{\end{document}}
\expandafter\ifx\csname @nodocument\endcsname\relax\def\pntcertbegin{}\def\pntcertend{}\fi
\pntcertbegin

)" + body +
         "\n\\pntcertend\n";
}

}  // namespace pntcert::results
