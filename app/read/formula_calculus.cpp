// Integrals and derivatives.
#include <algorithm>
#include <utility>

#include "app/read/formula.hpp"
#include "app/read/plain_form.hpp"
#include "app/read/spellings.hpp"

namespace pntcert {
namespace {

bool holds_differential(const Expr& expr) {
  return (expr.op() == Op::letter && expr.name() == spellings::differential) ||
         std::ranges::any_of(expr.operands(), holds_differential);
}

// Nothing unless the differential is a factor of the whole.
std::optional<Expr> without_differential(const Expr& expr) {
  if (expr.op() == Op::letter) return 1;
  if (expr.op() != Op::multiply && expr.op() != Op::divide) return std::nullopt;
  const bool on_left = holds_differential(expr[0]);
  if (!on_left && expr.op() == Op::divide) return std::nullopt;
  const std::optional<Expr> rest = without_differential(expr[on_left ? 0 : 1]);
  if (!rest) return std::nullopt;
  if (expr.op() == Op::multiply && rest->text() == "1") return expr[on_left ? 1 : 0];
  return on_left ? expr.with({*rest, expr[1]}) : expr.with({expr[0], *rest});
}

}  // namespace

// The dt of an integral, where it stands in a fraction.
Expr FormulaReader::differential() {
  advance();
  return Expr::letter(std::string(spellings::differential));
}

// Nothing for infinity.
std::optional<Expr> FormulaReader::limit_in_script() {
  if (take("inf")) return std::nullopt;
  const std::size_t sign = peek(1).is("+") ? 1 : 0;
  if (!peek().is("{") || !peek(1 + sign).is("inf") || !peek(2 + sign).is("}")) return tex_argument();
  at_ += 3 + sign;
  return std::nullopt;
}

Expr FormulaReader::integral(const Token& sign) {
  std::optional<Expr> from;
  std::optional<Expr> to;
  const bool is_plain = sign.is("integral");
  const bool is_factor = is_multiplicand();
  if (is_plain) {
    expect("(");
  } else {
    if (!take("_")) fail(sign, "an integral needs its limits, as in \\int_2^x");
    from = tex_argument();
    expect("^");
    to = limit_in_script();
  }
  // The variable stands after the integrand, or within it.
  const std::size_t mark = is_plain ? next_outside_brackets(",") : own_differential();
  const Token& variable = peek(mark + 1 - at_);
  if (mark == tokens_.size() || !variable.is_single_letter() || variable.is("e"))
    fail(sign, is_plain ? "expected integral(f, t, a, b)" : "this integral has no dt");
  const Expr dummy = dummy_for(variable.identity());
  bindings_.push_back({variable.identity(), dummy});
  const bool outer = std::exchange(in_bars_, false);
  const bool ends_at_mark =
      is_plain || (mark > at_ && next_outside_brackets(spellings::differential) == mark);
  in_bars_ = outer && !ends_at_mark;
  std::optional<Expr> integrand = ends_at_mark ? sum() : product_under(sign, is_factor);
  bindings_.pop_back();
  release(dummy);
  if (ends_at_mark) {
    expect(is_plain ? "," : spellings::differential);
    advance();
  } else {
    integrand = at_ > mark ? without_differential(*integrand) : std::nullopt;
    if (!integrand) fail(tokens_[mark], "the differential must be a factor of the whole integrand");
  }
  if (is_plain) {
    expect(",");
    from = sum();
    expect(",");
    if (!take("inf")) to = sum();
    expect(")");
  }
  in_bars_ = outer;
  if (!is_plain && (peek().is("^") || peek().is("/"))) fail(peek(), "put the integral in brackets");
  PlainForm form;
  const std::string name = name_for_dummy(*integrand);
  const std::string limits = form.part(*from) + ", " + (to ? form.part(*to) : "inf");
  form.bind(dummy, name);
  return plain(sign, form, "integral(" + form.part(*integrand) + ", " + name + ", " + limits + ")");
}

// The place of the differential that closes the integral at hand, or else the end.
std::size_t FormulaReader::own_differential() const {
  int inner = 0;
  for (std::size_t i = at_; i < tokens_.size(); ++i) {
    if (tokens_[i].is("∫")) ++inner;
    if (tokens_[i].is(spellings::differential) && inner-- == 0) return i;
  }
  return tokens_.size();
}

// diff(f, x), and d/dx before brackets or one function.
Expr FormulaReader::derivative(const Token& sign) {
  if (sign.is("diff")) expect("(");
  const Token& first = peek();
  const bool outer = std::exchange(in_bars_, in_bars_ && !sign.is("diff"));
  const Expr function = sign.is("diff") ? sum() : power();
  in_bars_ = outer;
  if (sign.is("diff")) {
    for (const char* spelling : {",", "x", ")"}) expect(spelling);
  } else if (factor_follows() || peek().is("/") || peek().is("*") || peek().is("×")) {
    fail(first, "put what is differentiated in brackets, and any other factor before d/dx");
  }
  // In g(x) = diff(f, x), the derivative comes before the argument is put in.
  if (const Expr* value = bound_to({.text = "x"}); value != nullptr && value->text() != "x")
    fail(sign, "a derivative is taken at the variable x alone");
  return derivative_of(sign, function);
}

Expr FormulaReader::derivative_of(const Token& place, const Expr& function) const {
  PlainForm form;
  return plain(place, form, "diff(" + form.part(function) + ", x)");
}

Expr FormulaReader::plain(const Token& place, const PlainForm& form, const std::string& text) const {
  try {
    return form.read(text);
  } catch (const LimitError&) {
    throw;
  } catch (const InputError& error) {
    fail(place, error.what());
  }
}

}  // namespace pntcert
