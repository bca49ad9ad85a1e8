// Functions: their powers, their brackets, and where an argument without brackets ends.
#include <algorithm>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/formula.hpp"
#include "app/read/plain_form.hpp"

namespace pntcert {
namespace {

bool has_variable_outside_logs(const Expr& expr) {
  return expr.op() == Op::x || expr.op() == Op::letter ||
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
    const Expr value = degree ? pow(argument, 1 / *degree) : Expr::call(name, argument).value();
    return raised(base && base->op() != Op::e ? value / log(*base) : value);
  }
  Expr raised(const Expr& value) const { return exponent ? pow(value, *exponent) : value; }
};

// SymPy writes the brackets of a function, and no others, as {( ... )}.
bool FormulaReader::at_sympy_brackets(std::size_t skip) const {
  return peek(skip).is("{") && peek(skip + 1).is("(") &&
         partner(tokens_, at_ + skip + 1) + 1 == partner(tokens_, at_ + skip);
}

bool FormulaReader::is_counting_function() const {
  if (peek().is("(") || at_sympy_brackets()) return true;
  if (!peek().is("^")) return false;
  // Nobody puts brackets around x alone, unless as an argument.
  const std::size_t after = after_item(tokens_, std::min(at_ + 1, tokens_.size() - 1)) - at_;
  return (peek(1).is("{") && at_sympy_brackets(after)) ||
         (peek(after).is("(") && (peek(after + 1).is("x") || peek(after + 1).is("n")) &&
          (peek(after + 2).is(")") || peek(after + 2).source == ";"));
}

// SymPy writes the constant times a sum as "\pi (x + 1)", and people write "\pi(\log x)^2".
Factor FormulaReader::counting_function(const Token& name) {
  const Token& bracket = peek();
  const std::size_t start = at_;
  Factor factor = call(name);
  const Tokens inner = tokens_.subspan(start, at_ - start);
  if (!bracket.is("(") || std::ranges::any_of(inner, [](const Token& t) { return t.source == ";"; }) ||
      factor.expr.op() != Op::prime)
    return factor;
  const Expr argument = factor.expr[0];
  if (argument.op() != Op::x &&
      (!bracket.is_tight() || (varies(argument) && !has_variable_outside_logs(argument)))) {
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
  Function f{name.is("√") ? "sqrt" : (name.is("primepi") ? "pi" : name.text)};
  if (name.is("log") && take("_")) f.base = base_of_logarithm();
  if (name.value.sign() > 0) f.degree = Expr::number(name.value);
  if (Expr::call(f.name, 1) && f.name != "sqrt" && take("^")) {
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
  const bool is_mathematica = name.source.size() > 2 && name.source[0] >= 'A' && name.source[0] <= 'Z';
  if (length > 0 && !is_mathematica && Expr::call(f.name, 1) && peek(length).starts_operand() &&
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

std::vector<Expr> FormulaReader::list_of_arguments() {
  const Token& opening = advance();
  const bool outer = std::exchange(in_bars_, false);
  std::vector<Expr> arguments{sum()};
  while (take(",")) arguments.push_back(sum());
  in_bars_ = outer;
  expect(opening.is("(") ? ")" : (opening.is("[") ? "]" : "}"));
  return arguments;
}

// min(a, b, c), and a function of the primes in a residue class.
Expr FormulaReader::of_several(const Token& name, const Function& f) {
  const bool is_sympy = at_sympy_brackets();
  if (is_sympy) advance();
  const std::size_t start = at_;
  const std::vector<Expr> arguments = list_of_arguments();
  const Tokens inner = tokens_.subspan(start, at_ - start);
  if (is_sympy) expect("}");
  if (!Expr::call(f.name, 1)) {
    if (arguments.size() < 2) fail(name, f.name + " takes two arguments or more");
    for (std::size_t i = 1; arguments.size() > 2 && i + 1 < inner.size(); ++i) {
      if (inner[i].is(",") && inner[i - 1].kind == Token::Kind::number &&
          inner[i + 1].kind == Token::Kind::number && inner[i + 1].is_tight())
        fail(inner[i], ambiguous("a space after this comma", "the number without it"));
    }
    Expr value = arguments[0];
    for (const Expr& next : std::span(arguments).subspan(1))
      value = Expr::call(f.name, {value, next}).value();
    return value;
  }
  if (!f(1).has_primes() || arguments.size() != 3) fail(name, f.name + " takes one argument");
  PlainForm form;
  return f.raised(
      plain(name, form,
            f.name + "(" + form.part(arguments[0]) + residue_class(name, arguments[1], arguments[2]) + ")"));
}

Factor FormulaReader::call(const Token& name) {
  const Function f = function_named(name);
  const std::size_t outer = std::exchange(at_, at_ + (at_sympy_brackets() ? 2 : 1));
  const bool has_list = next_outside_brackets(",") < tokens_.size();
  at_ = outer;
  if (peek().nesting() > 0 && (has_list || !Expr::call(f.name, 1)))
    return {of_several(name, f), Factor::Shape::call};
  if (!Expr::call(f.name, 1))
    fail(peek(), "expected the arguments of " + f.name + ", as in " + f.name + "(x, 2)");
  const bool root = f.name == "sqrt";
  if (peek().is("(") || peek().is("[") || at_sympy_brackets() ||
      ((root || f.name == "abs") && peek().is("{"))) {
    const Token& opening = advance();
    return {f(enclosed(opening)), root ? Factor::Shape::root : Factor::Shape::call};
  }
  if (root && peek().is("frac")) return {f(atom().expr), Factor::Shape::root};
  if (f(1).has_primes() || !peek().starts_operand())
    fail(peek(), "expected the argument of " + f.name + ", as in " + f.name + "(x)");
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
  const bool runs_on = !root && f.name != "log" && lower_case(f.name) != "li";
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
  const bool lowered = take("_");
  if (!lowered) take("^");
  const bool braced = take("{");
  if (!take(lowered ? "<=" : "*"))
    fail(name, "a claim needs an explicit constant, as in O*(c) for at most c in size");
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
