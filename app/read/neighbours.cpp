#include "app/read/neighbours.hpp"

#include <algorithm>

#include "app/io/text.hpp"
#include "app/read/number.hpp"

namespace pntcert {
namespace {

using Shape = Factor::Shape;

bool is_plainly(const Factor& factor, Shape shape) { return factor.shape == shape && !factor.raised; }

bool is_whole(const Expr& expr) { return expr.op() == Op::number && expr.value().is_integer(); }

bool is_numbering(const Factor& factor) {
  return is_plainly(factor, Shape::group) && is_label(factor.tokens);
}

bool is_mixed_number(const Factor& left, const Factor& right) {
  return is_plainly(left, Shape::number) && is_whole(left.expr) && !right.tokens[0].is("(") &&
         right.expr.op() == Op::divide && is_whole(right.expr[0]) && is_whole(right.expr[1]);
}

// The place of the e in a number such as 9.39e-2.
std::size_t place_of_e(const Factor& factor) {
  return is_plainly(factor, Shape::number) ? factor.tokens[0].source.find('e') : std::string_view::npos;
}

// 2*x, x/e, sqrt(x), 113: nobody puts these in brackets after the constant pi.
bool is_monomial(const Expr& expr) {
  const bool compound = expr.op() == Op::multiply || expr.op() == Op::divide || expr.op() == Op::power ||
                        expr.op() == Op::sqrt || expr.op() == Op::prime;
  return expr.operands().empty() || (compound && std::ranges::all_of(expr.operands(), is_monomial));
}

bool may_be_followed(const Pasted& pasted, const Factor& left, const Factor& right) {
  const Token& first = right.tokens[0];
  if (left.raised) {
    // pi^2(x) is a square of pi(x), and Unicode cannot raise the root of e^(-2 sqrt(x)).
    if (left.shape == Shape::pi) return right.shape != Shape::group;
    return left.shape != Shape::e || right.shape != Shape::root || left.tokens.back().source == "}" ||
           left.tokens.back().source == ")";
  }
  switch (left.shape) {
    case Shape::number: {
      // Nobody writes a factor 1, so it is the top of a fraction. And 9.39 e-2 sqrt(x) may have been raised.
      const bool typed = left.tokens[0].source.find_first_not_of("0123456789.e+-") == std::string_view::npos;
      if (place_of_e(left) == std::string_view::npos) return left.tokens[0].source != "1";
      if (right.shape == Shape::root) return pasted.latex || (typed && !right.expr.contains(Op::log));
      return typed || (right.shape == Shape::variable && !first.is_tight());
    }
    case Shape::e: return pasted.latex;
    // Lean, and some copies of a page, have pi x for pi(x).
    case Shape::pi:
      return right.shape != Shape::group &&
             (right.shape != Shape::variable || first.is_tight() || pasted.latex);
    case Shape::constant:
      return right.shape != Shape::group || left.tokens[0].kind == Token::Kind::letter || !first.is_tight();
    case Shape::group: return !is_numbering(left);
    default: return true;
  }
}

bool may_follow(const Pasted& pasted, const Factor& left, const Factor& right) {
  const Token& first = right.tokens[0];
  const bool after_coefficient = !left.expr.contains(Op::x) && left.shape != Shape::group;
  switch (right.shape) {
    case Shape::variable:
      if (right.raised) return !is_plainly(left, Shape::variable);
      return left.tokens.back().identity() != first.identity() &&
             (pasted.latex || first.is_tight() || left.shape != Shape::call || after_coefficient);
    case Shape::e:
    case Shape::pi:
    case Shape::constant: return pasted.latex || right.raised || after_coefficient || !first.is_tight();
    case Shape::call:
    case Shape::bare_call:
    case Shape::root:
    case Shape::bars: return !pasted.rendered;
    case Shape::counting: {
      const Expr argument = right.raised ? right.expr[0][0] : right.expr[0];
      return argument.op() == Op::x || argument.op() == Op::letter ||
             (!right.raised && is_monomial(argument) &&
              (argument.contains(Op::x) || left.expr.contains(Op::x)));
    }
    case Shape::fraction: return !is_mixed_number(left, right);
    // f(x) is a function that the language lacks.
    case Shape::group:
      // Tables have 9.98(-1) for 0.998.
      if ((!pasted.latex || is_plainly(left, Shape::number)) && right.tokens[1].is("-") &&
          !right.expr.contains(Op::x))
        return false;
      return !is_numbering(right) && right.expr.op() != Op::x && !is_mixed_number(left, right) &&
             !(first.is("{") && right.tokens[1].kind == Token::Kind::number && right.raised);
    case Shape::number: break;
  }
  return false;
}

// The likeliest meaning of the two other than their product.
std::string other_reading(const Pasted& pasted, const Factor& left, const Factor& right) {
  const Expr &a = left.expr, &b = right.expr;
  const Token& first = right.tokens[0];
  if (is_numbering(left) || is_numbering(right))
    return (is_numbering(left) ? b : a).text() + ", without the equation number";
  if (is_mixed_number(left, right)) return "(" + (a + b).text() + ")";
  if (const std::size_t e = place_of_e(left); e != std::string_view::npos && right.shape != Shape::number) {
    const std::string_view number = left.tokens[0].source;
    const auto part = [](std::string_view text) {
      return Expr::number(read_number(text, {Mark::decimal, Mark::decimal}).value());
    };
    return (part(number.substr(0, e)) * pow(Expr::make(Op::e, {}), part(number.substr(e + 1)) * b)).text();
  }
  if (left.shape == Shape::pi && right.shape != Shape::number) {
    const Expr count = Expr::prime(PrimeFunction::pi, b);
    return (left.raised ? pow(count, a[1]) : count).text();
  }
  if (right.shape == Shape::counting) {
    return (a * Expr::make(Op::pi, {}) * (right.raised ? pow(b[0][0], b[1]) : b[0])).text();
  }
  if (left.shape == Shape::e && left.raised) return pow(a[0], a[1] * b).text();
  if (first.gap == Spacing::wide) return a.text() + " with a comma before its range";
  const bool stacked = first.gap == Spacing::line || pasted.rendered || a.text() == "1" ||
                       (right.shape == Shape::variable && left.shape != Shape::e);
  return (stacked ? a / b : pow(a, b)).text();
}

}  // namespace

void require_product(const Pasted& pasted, const Factor& left, const Factor& right) {
  const Token& first = right.tokens[0];
  if (first.gap <= Spacing::space && may_be_followed(pasted, left, right) && may_follow(pasted, left, right))
    return;
  const std::string product = (left.expr * right.expr).text();
  const std::string other = other_reading(pasted, left, right);
  pasted.fail((is_numbering(left) ? left.tokens[0] : first).source,
              left.shape == Shape::pi ? ambiguous(other, product) : ambiguous(product, other));
}

void require_difference(const Pasted& pasted, const Factor& left, Tokens after) {
  if (after.size() < 2 || left.raised) return;
  const Token& minus = after[0];
  const Token& next = after[1];
  const Token& first = left.tokens[0];
  const Token* before = &first == pasted.tokens.data() ? nullptr : &first - 1;
  const bool number = next.kind == Token::Kind::number;
  bool doubtful = minus.gap == Spacing::line && next.is_tight();
  if (left.shape == Shape::number) {
    const bool scientific = before != nullptr && (before->is("×") || before->is("*"));
    doubtful = doubtful || (first.source == "10" && number && (next.is_tight() || scientific)) ||
               (first.source == "2" && next.is_tight() && minus.source != "-");
  } else if (left.shape == Shape::e && !pasted.latex) {
    const bool lone_number = number && (after.size() == 2 || !after[2].starts_operand() || after[2].is("|"));
    const bool apart = before != nullptr && before->ends_operand() && !first.is_tight();
    doubtful = next.is_tight() || !lone_number || apart;
  } else if (left.shape != Shape::bare_call && left.shape != Shape::root) {
    // A minus sign that was typed may well be tight on both sides, but one that was typeset is not. Still,
    // (log(x)-1) and x-2 sqrt(x) make no sense as powers.
    const bool plain = minus.is_tight() && after.size() > 2 &&
                       ((after[2].is(")") && before != nullptr && before->is("(")) ||
                        (after[2].is("√") && left.shape == Shape::variable));
    doubtful = doubtful || (!pasted.latex && !plain && number && next.is_tight() &&
                            (minus.source != "-" || !minus.is_tight()));
  }
  if (!doubtful) return;
  const bool goes_on =
      after.size() > 2 && (after[2].is("/") || (left.shape == Shape::e && after[2].starts_operand()));
  const std::string what = number ? next.value.text() + (goes_on ? "..." : "") : "...";
  std::string power = pow(left.expr, 1).text();
  power.replace(power.size() - 1, 1, "(-" + what + ")");
  pasted.fail(minus.source, ambiguous(left.expr.text() + " - " + what, power) +
                                (left.shape == Shape::e ? ", with * for each product" : ""));
}

void require_no_flat_power(const Pasted& pasted, const Token& number) {
  std::string digits(number.source);
  std::erase(digits, ' ');
  if (number.kind == Token::Kind::number && digits.size() > 2 && digits.starts_with("10") &&
      digits[2] != '0' && digits.find_first_not_of("0123456789") == std::string::npos) {
    pasted.fail(number.source, ambiguous("10^" + digits.substr(2), digits + ".0"));
  }
}

void require_written_product(const Pasted& pasted, const Factor& left, const Token& sign, const Token& right,
                             bool raised) {
  if (left.shape != Shape::number || raised || sign.source == "*") return;
  require_no_flat_power(pasted, right);
  // Older British print has the decimal point at mid-height.
  const bool is_dot = sign.is("×") && sign.source != "×" && sign.source != "\\times";
  if (is_dot && !left.raised && is_whole(left.expr) && right.kind == Token::Kind::number &&
      right.source != "10" && right.value.rational().is_integer()) {
    pasted.fail(sign.source, ambiguous(left.expr.text() + "." + std::string(right.source),
                                       left.expr.text() + "*" + right.value.text()));
  }
}

bool is_label(Tokens tokens) {
  if (tokens.size() < 3 || tokens[0].is("{") || tokens[1].kind != Token::Kind::number) return false;
  if (tokens.size() == 3 ||
      (tokens.size() == 4 && (tokens[2].is("e") || tokens[2].kind == Token::Kind::letter)))
    return true;
  return tokens.size() == 5 && tokens[2].is("-") && tokens[2].is_tight() && tokens[3].value >= Decimal(1);
}

}  // namespace pntcert
