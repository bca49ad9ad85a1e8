// Functions: their powers, their brackets, and where an argument without brackets ends.
#include <algorithm>
#include <utility>

#include "app/read/formula.hpp"

namespace pntcert {
namespace {

bool has_variable_outside_logs(const Expr& expr) {
  return expr.op() == Op::x ||
         (expr.op() != Op::log && std::ranges::any_of(expr.operands(), has_variable_outside_logs));
}

}  // namespace

// A function with its power, as in log^2, a root with its degree, or a logarithm with its base.
struct FormulaReader::Function {
  std::string name;
  std::optional<Expr> exponent{};
  std::optional<Expr> degree{};
  std::optional<Expr> base{};

  Expr operator()(const Expr& argument) const {
    Expr value = degree ? pow(argument, 1 / *degree) : Expr::call(name, argument).value();
    if (base && base->op() != Op::e) value = value / log(*base);
    return exponent ? pow(value, *exponent) : value;
  }
};

// SymPy writes the brackets of a function, and no others, as {( ... )}.
bool FormulaReader::at_sympy_brackets(std::size_t skip) const {
  return peek(skip).is("{") && peek(skip + 1).is("(") &&
         partner(tokens_, at_ + skip + 1) + 1 == partner(tokens_, at_ + skip);
}

bool FormulaReader::is_counting_function() const {
  if (peek().is("(") || at_sympy_brackets()) return true;
  return peek().is("^") && peek(1).is("{") && at_sympy_brackets(partner(tokens_, at_ + 1) + 1 - at_);
}

// SymPy writes the constant times a sum as "\pi (x + 1)", and people write "\pi(\log x)^2".
Factor FormulaReader::counting_function(const Token& name) {
  const Token& bracket = peek();
  Factor factor = call(name);
  if (!bracket.is("(")) return factor;
  const Expr argument = factor.expr[0];
  if (argument.op() != Op::x &&
      (!bracket.is_tight() || (argument.contains(Op::x) && !has_variable_outside_logs(argument)))) {
    fail(name, ambiguous(factor.expr.text(), (Expr::make(Op::pi, {}) * argument).text()) +
                   (bracket.is_tight() ? "; \\pi{(...)} is always the function" : ""));
  }
  factor.shape = Factor::Shape::counting;
  return factor;
}

// Number theorists write log_2, log_3 and so on for the iterated logarithm.
Expr FormulaReader::base_of_logarithm() {
  const Token& mark = previous();
  const Expr base = peek().kind == Token::Kind::number ? Expr::number(advance().value) : tex_argument();
  if (base.op() == Op::e || (base.op() == Op::number && base.value() >= 10)) return base;
  const std::optional<long> count = base.op() == Op::number ? base.value().to_long() : std::nullopt;
  Expr iterate = log(Expr::x());
  for (long i = 1; i < count.value_or(0); ++i) iterate = log(iterate);
  fail(mark, "a subscript of log is " +
                 ambiguous(count ? iterate.text() : "log(...log(x))", (log(Expr::x()) / log(base)).text()));
}

FormulaReader::Function FormulaReader::function_named(const Token& name) {
  // Lambda borrows the brackets of abs.
  Function f{name.is("√") ? "sqrt" : (name.is("primepi") ? "pi" : (name.is("Lambda") ? "abs" : name.text))};
  if (name.is("log") && take("_")) f.base = base_of_logarithm();
  if (name.value.sign() > 0) f.degree = Expr::number(name.value);
  if (f.name != "sqrt" && take("^")) {
    // f^(2) is a derivative or an iterate, and li^-1 the inverse.
    const Token& first = peek();
    const bool marked = first.is("{") && peek(1).is("(") && peek(3).is(")");
    f.exponent = take("-") ? -atom().expr : (peek().is("{") ? tex_argument() : atom().expr);
    if (marked || (f.name != "log" && (f.exponent->op() != Op::number || first.is("(")))) {
      fail(first, "this exponent may mean an iterate, a derivative or an inverse; write a power as " +
                      f(Expr::x()).text());
    }
  }
  // The degree of a root, or the base of a logarithm.
  const std::size_t length = peek().is("[") ? partner(tokens_, at_) + 1 - at_ : 0;
  if (length > 0 && peek(length).starts_operand() &&
      (f.name == "sqrt" || (length == 3 && !peek(1).is("x")))) {
    advance();
    const Expr index = enclosed(previous());
    if (f.name != "sqrt" || f.degree || !peek().is("{")) {
      fail(name, ambiguous((f(index) * Expr::x()).text(),
                           (f.name == "sqrt" ? pow(Expr::x(), 1 / index) : f(Expr::x()) / f(index)).text()));
    }
    f.degree = index;
  }
  return f;
}

Factor FormulaReader::call(const Token& name) {
  const Function f = function_named(name);
  const bool root = f.name == "sqrt";
  if (peek().is("(") || peek().is("[") || at_sympy_brackets() ||
      ((root || f.name == "abs") && peek().is("{"))) {
    const Token& opening = advance();
    return {f(enclosed(opening)), root ? Factor::Shape::root : Factor::Shape::call};
  }
  if (root && peek().is("frac")) return {f(atom().expr), Factor::Shape::root};
  if (f(1).has_primes() || !peek().starts_operand()) {
    const std::string spelled = name.is("Lambda") ? name.text : f.name;
    fail(peek(), "expected the argument of " + spelled + ", as in " + spelled + "(x)");
  }
  const Token& first = peek();
  const std::size_t start = at_;
  last_ = atom();
  last_->tokens = tokens_.subspan(start, at_ - start);
  const Expr argument = last_->expr;
  require_clear_end(f, first, argument);
  return {f(argument), root ? Factor::Shape::root : Factor::Shape::bare_call};
}

// Refuses where it is not plain that an argument without brackets ends here.
void FormulaReader::require_clear_end(const Function& f, const Token& first, const Expr& argument) {
  const Token& next = peek();
  const bool root = f.name == "sqrt";
  if (root && last_->shape == Factor::Shape::counting)
    fail(first, ambiguous(f(argument).text(), (f(Expr::make(Op::pi, {})) * argument[0]).text()));
  // The two readings of a power after a root have the same value.
  if (!root && take("^")) {
    const Expr exponent = signed_power();
    fail(next, ambiguous(pow(f(argument), exponent).text(), f(pow(argument, exponent)).text()));
  }
  // By custom log x/2 and √x/2 are halves. But copying loses the bar of √(log x/R), and no custom settles
  // exp x/2 or log 3/2.
  const bool root_of_log = root && argument.op() == Op::log;
  const bool runs_on = f.name == "exp" || f.name == "abs" || f.name == "dawson";
  if ((root_of_log || runs_on || (!root && argument.op() == Op::number && !peek(1).is_function())) &&
      take("/")) {
    const Expr bottom = signed_power();
    fail(next, ambiguous(f(argument / bottom).text(), (f(argument) / bottom).text()));
  }
  if (!factor_follows()) return;

  const bool apart = !next.is_tight() || (root && !next.is_leaf());
  const bool clear =
      !runs_on && !(root_of_log && next.is("log")) && (next.is_function() || (varies(argument) && apart));
  const bool indexed =
      f.name == "log" && !f.exponent && first.kind == Token::Kind::number && first.is_tight();
  if (clear && !indexed) return;
  const Factor left = *last_;
  const Expr factor = power();
  if (last_->shape == Factor::Shape::number || is_label(last_->tokens))
    require_product(pasted_, left, *last_);
  if (indexed)
    fail(first, ambiguous(pow(log(factor), argument).text(), (log(factor) / log(argument)).text()));
  fail(next, ambiguous(f(argument * factor).text(), (f(argument) * factor).text()));
}

Expr FormulaReader::error_term(const Token& name) {
  take("^");
  const bool braced = take("{");
  if (!take("*")) fail(name, "a claim needs an explicit constant, as in O*(c) for at most c in size");
  if (braced) expect("}");
  if (!std::exchange(wants_error_term_, false))
    fail(name, "O*(c) stands once, on the right of 'a = b + O*(c)'");
  expect("(");
  error_bound_ = enclosed(previous());
  return Expr::letter(error_letter);
}

std::optional<FormulaReader::Estimate> FormulaReader::estimate() {
  wants_error_term_ = true;
  const Expr expr = sum();
  return error_bound_ ? std::optional(Estimate{expr, *error_bound_}) : std::nullopt;
}

}  // namespace pntcert
