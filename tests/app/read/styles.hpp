// Prints a formula as it reaches the reader from each of its usual sources.
#pragma once

#include <map>
#include <string>

#include "core/language/summand.hpp"
#include "tests/core/helpers.hpp"

namespace pntcert::testing {

// `pdf` is copied from a page: its exponents fall to the line, and its fractions lose their bar.
enum class Style { plain, unicode, latex, sympy, pdf };

class Printer {
 public:
  Printer(Style style, Draw& draw) : style_(style), draw_(draw) {}

  std::string operator()(const Expr& e) {
    if (style_ == Style::plain) return e.text();
    switch (e.op()) {
      case Op::add: return (*this)(e[0]) + " + " + at_least(product, e[1]);
      case Op::subtract: return (*this)(e[0]) + " " + minus() + " " + at_least(product, e[1]);
      case Op::negate: return minus() + (style_ == Style::sympy ? " " : "") + at_least(product, e[0]);
      case Op::multiply: return times(e[0], e[1]);
      case Op::divide: return over(e[0], e[1]);
      case Op::power: return raised(e[0], e[1]);
      case Op::abs: return bars((*this)(e[0]));
      case Op::sqrt: return tex() ? "\\sqrt{" + (*this)(e[0]) + "}" : "√" + argument(e[0], true);
      case Op::exp: return style_ == Style::sympy || coin() ? raised(*Expr::named("e"), e[0]) : call(e, "");
      case Op::number: return e.text();
      default: return e.operands().empty() ? symbol(e.name()) : call(e, "");
    }
  }

  std::string less_equal() const { return style_ == Style::plain ? " <= " : (tex() ? " \\leq " : " ≤ "); }

 private:
  enum Level { sum, product, item };

  bool tex() const { return style_ == Style::latex || style_ == Style::sympy; }
  bool coin() { return draw_.between(0, 1) == 0; }
  std::string minus() const { return tex() ? "-" : "−"; }

  std::string symbol(const std::string& name) const {
    static const std::map<std::string, std::pair<std::string, std::string>> symbols{
        {"pi", {"π", "\\pi"}},
        {"theta", {"θ", "\\theta"}},
        {"psi", {"ψ", "\\psi"}},
        {"euler_gamma", {"γ", "\\gamma"}},
        {"log", {"log", "\\log"}},
        {"exp", {"exp", "\\exp"}},
        {"li", {"li", "\\operatorname{li}"}},
        {"E_psi", {"Eψ", "E_{\\psi}"}},
        {"Lambda(n)", {"Λ(n)", "\\Lambda(n)"}}};
    const auto found = symbols.find(name);
    return found == symbols.end() ? name : (tex() ? found->second.second : found->second.first);
  }

  std::string brackets(const std::string& text) {
    return style_ == Style::sympy || (tex() && coin()) ? "\\left(" + text + "\\right)" : "(" + text + ")";
  }

  std::string bars(const std::string& text) {
    if (style_ == Style::sympy) return "\\left|{" + text + "}\\right|";
    return tex() && coin() ? "\\left| " + text + " \\right|" : "|" + text + "|";
  }

  static bool is_summed(const Expr& e) {
    return e.op() == Op::prime && e.function()->spelling().head == "sum";
  }

  std::string at_least(Level least, const Expr& e) {
    const bool terms = e.op() == Op::add || e.op() == Op::subtract || e.op() == Op::negate;
    const bool factors = e.op() == Op::multiply || (e.op() == Op::divide && !tex()) || is_summed(e);
    return (terms ? sum : (factors ? product : item)) < least ? brackets((*this)(e)) : (*this)(e);
  }

  std::string times(const Expr& a, const Expr& b) {
    const std::string left = at_least(a.op() == Op::multiply ? product : item, a);
    const std::string right = at_least(item, b);
    if (right[0] >= '0' && right[0] <= '9') return left + (tex() ? " \\cdot " : "·") + right;
    // A tight bracket after pi is the function, and 2e is the start of a number.
    const bool tight = style_ != Style::sympy && a.op() == Op::number && right[0] != 'e' && coin();
    return left + (tight ? "" : " ") + right;
  }

  std::string over(const Expr& a, const Expr& b) {
    if (tex()) return "\\frac{" + (*this)(a) + "}{" + (*this)(b) + "}";
    if (style_ == Style::pdf && coin()) return (*this)(a) + "\n" + (*this)(b);
    return (a.text() == "-1" ? (*this)(a) : at_least(item, a)) + "/" + at_least(item, b);
  }

  std::string exponent(const Expr& e) {
    if (style_ == Style::pdf) return (*this)(e);
    if (!tex() && (e.text() == "2" || e.text() == "3")) return e.text() == "2" ? "²" : "³";
    if (style_ != Style::sympy && e.text().size() == 1) return "^" + e.text();
    return tex() || coin() ? "^{" + (*this)(e) + "}" : "^(" + (*this)(e) + ")";
  }

  std::string raised(const Expr& base, const Expr& e) {
    const bool function = base.op() == Op::log || (base.op() == Op::prime && !is_summed(base));
    if (function && e.op() == Op::number && style_ != Style::sympy && coin()) return call(base, exponent(e));
    if (function && style_ == Style::sympy)
      return base.op() == Op::log ? call(base, "") + exponent(e) : call(base, exponent(e));
    return (base.operands().empty() ? (*this)(base) : brackets((*this)(base))) + exponent(e);
  }

  std::string argument(const Expr& e, bool tight) {
    const bool bare = e.operands().empty() || (e.op() == Op::log && e[0].operands().empty());
    return bare && draw_.between(0, 3) > 0 ? (tight ? "" : " ") + (*this)(e) : brackets((*this)(e));
  }

  std::string call(const Expr& e, const std::string& power) {
    if (is_summed(e)) {
      const std::string limit = e.function()->spelling().index + (tex() ? " \\le " : "≤") + (*this)(e[0]);
      const std::string sign = tex() ? "\\sum_{" + limit + "} " : "Σ_{" + limit + "} ";
      return (style_ == Style::pdf ? "∑ " + limit + " " : sign) + (*this)(e.function()->summand().value());
    }
    const std::string name = symbol(e.name()) + power;
    if (style_ == Style::sympy) return name + "{\\left(" + (*this)(e[0]) + " \\right)}";
    return name + (e.op() == Op::log ? argument(e[0], false) : brackets((*this)(e[0])));
  }

  Style style_;
  Draw& draw_;
};

}  // namespace pntcert::testing
