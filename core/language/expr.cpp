#include "core/language/expr.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/base/work.hpp"
#include "core/language/derivative.hpp"
#include "core/language/jump_function.hpp"
#include "core/language/operators.hpp"

namespace pntcert {

struct Expr::Node {
  Op op = Op::number;
  std::vector<Expr> operands{};
  std::string name{};
  std::optional<Rational> value{};  // absent where it would be far longer than its spelling
  PrimeFunction function = PrimeFunction::psi;
  int depth = 1;
  std::uint64_t ops_within = 0;  // one bit for each Op
};

namespace {

const std::array prime_functions{PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi};

std::string_view spelling(Op op) {
  if (is_operator(op)) return operator_of(op).name;
  if (op == Op::derivative) return "diff";
  if (op == Op::integral) return "integral";
  return op == Op::x ? "x" : (op == Op::e ? "e" : "pi");
}

bool is_function(const Operator& row) { return row.is_written && row.binding == Binding::atom; }

void require_classical(PrimeFunction f) {
  require(f.is_classical(), "only pi, theta and psi have an E_ function");
}

Binding binding(Op op) { return is_operator(op) ? operator_of(op).binding : Binding::atom; }

std::string operand_text(const Expr& operand, Binding least) {
  return binding(operand.op()) < least ? "(" + operand.text() + ")" : operand.text();
}

}  // namespace

Expr::Expr(Node&& node) {
  node.depth = 1;
  node.ops_within = std::uint64_t{1} << static_cast<unsigned>(node.op);
  for (const Expr& operand : node.operands) {
    node.depth = std::max(node.depth, operand.node_->depth + 1);
    node.ops_within |= operand.node_->ops_within;
  }
  if (node.depth > limits::expression_depth) {
    throw LimitError("the expression is past the limit of " + std::to_string(limits::expression_depth) +
                     " nested operations");
  }
  struct Counted {
    Node node;
    // With the allocator's share, and that of the texts of points and statements.
    work::Held held{sizeof(Node) + 96 + 2 * node.name.size()};
    explicit Counted(Node&& made) : node(std::move(made)) {}
  };
  work::spend(3);
  const auto counted = std::make_shared<const Counted>(std::move(node));
  node_ = {counted, &counted->node};
}

// Below 10^10 a Decimal is spelled in plain digits.
Expr::Expr(long n)
    : Expr(n >= 0 && n < 10'000'000'000 ? Expr(Node{.name = std::to_string(n), .value = n})
                                        : number(Decimal(n))) {}

Expr Expr::number(const Decimal& value) {
  if (value.sign() < 0) return -number(-value);
  const Rational exact = value.rational();
  return Expr(Node{.op = Op::number,
                   .name = value.text(),
                   .value = exact.bits() < 256 ? std::optional(exact) : std::nullopt});
}

Expr Expr::number(const Rational& value) {
  const std::string text = value.text();
  const std::size_t slash = text.find('/');
  const Expr top = number(Decimal::parse(text.substr(0, slash)));
  return slash == std::string::npos ? top : top / number(Decimal::parse(text.substr(slash + 1)));
}

Expr Expr::scaled_number(const Decimal& value) {
  const long magnitude = value.sign() == 0 ? 0 : value.magnitude();
  if (std::labs(magnitude) < limits::literal_exponent / 2) return number(value);
  return number(value.shifted(-magnitude)) * pow(Expr(10), magnitude);
}

Expr Expr::n() { return Expr(Node{.op = Op::x, .name = "n"}); }

std::optional<Expr> Expr::named(std::string_view name) {
  for (const Op op : {Op::x, Op::e, Op::pi}) {
    if (name == spelling(op)) return make(op, {});
  }
  if (name == "n") return n();
  if (std::ranges::find(constant_names, name) == constant_names.end()) return std::nullopt;
  return Expr(Node{.op = Op::constant, .name = std::string(name)});
}

Expr Expr::letter(std::string name) { return Expr(Node{.op = Op::letter, .name = std::move(name)}); }

Expr Expr::bound(std::string name) { return Expr(Node{.op = Op::bound, .name = std::move(name)}); }

Expr Expr::deviation(std::string name) { return Expr(Node{.op = Op::deviation, .name = std::move(name)}); }

Expr Expr::prime(PrimeFunction f, const Expr& argument) {
  if (f == PrimeFunction::psi_minus_theta)
    return prime(PrimeFunction::psi, argument) - prime(PrimeFunction::theta, argument);
  return Expr(Node{.op = Op::prime, .operands = {argument}, .name = name_of(f), .function = f});
}

Expr Expr::error(PrimeFunction f, const Expr& argument) {
  require_classical(f);
  return Expr(Node{.op = Op::error, .operands = {argument}, .name = "E_" + name_of(f), .function = f});
}

Expr Expr::make(Op op, std::vector<Expr> operands) {
  return Expr(Node{.op = op, .operands = std::move(operands), .name = std::string(spelling(op))});
}

std::optional<Expr> Expr::call(std::string_view name, std::vector<Expr> arguments) {
  const std::optional<Op> op = operator_named(name);
  if (op && is_function(operator_of(*op)) && operator_of(*op).arity == arguments.size())
    return make(*op, std::move(arguments));
  if (name == spelling(Op::derivative) && arguments.size() == 2) {
    Expr derivative = make(Op::derivative, std::move(arguments));
    expand_errors(derivative);  // which throws for a form that has none
    return derivative;
  }
  if (arguments.size() != 1) return std::nullopt;
  const Expr& argument = arguments.front();
  for (const PrimeFunction& f : prime_functions) {
    if (name == name_of(f)) return prime(f, argument);
    if (name == "E_" + name_of(f)) return error(f, argument);
  }
  if (name == name_of(PrimeFunction::nth_prime)) return prime(PrimeFunction::nth_prime, argument);
  return std::nullopt;
}

std::vector<std::string> Expr::function_names() {
  std::vector<std::string> names;
  for (const Operator& row : operators()) {
    if (is_function(row) && row.arity == 1) names.emplace_back(row.name);
  }
  for (const PrimeFunction& f : prime_functions) names.insert(names.end(), {name_of(f), "E_" + name_of(f)});
  return names;
}

Op Expr::op() const { return node_->op; }
const std::vector<Expr>& Expr::operands() const { return node_->operands; }
Rational Expr::value() const { return node_->value ? *node_->value : Rational::parse(name()); }
const std::string& Expr::name() const { return node_->name; }
PrimeFunction Expr::function() const { return node_->function; }
bool Expr::contains(Op op) const { return (node_->ops_within >> static_cast<unsigned>(op) & 1U) != 0; }

Expr Expr::with(std::vector<Expr> operands) const {
  if (std::ranges::equal(operands, node_->operands, {}, &Expr::identity, &Expr::identity)) return *this;
  return Expr(Node{.op = op(), .operands = std::move(operands), .name = name(), .function = function()});
}

std::string Expr::text() const {
  work::spend(1);
  if (operands().empty()) return name();
  const Expr& a = operands().front();
  const Expr& b = operands().back();
  if (op() == Op::prime) return node_->function->text(a.text());
  switch (binding(op())) {
    case Binding::sum: return a.text() + name() + operand_text(b, Binding::product);
    case Binding::product:
      return operand_text(a, Binding::product) + name() + operand_text(b, Binding::power);
    case Binding::sign: return name() + operand_text(a, Binding::power);
    case Binding::power: return operand_text(a, Binding::atom) + name() + operand_text(b, Binding::atom);
    default: break;
  }
  std::string call = name() + "(" + a.text();
  for (std::size_t i = 1; i < operands().size(); ++i) call += ", " + operands()[i].text();
  return call + (op() == Op::integral && operands().size() == 3 ? ", inf)" : ")");
}

Expr operator-(const Expr& a) { return Expr::make(Op::negate, {a}); }
Expr operator+(const Expr& a, const Expr& b) { return Expr::make(Op::add, {a, b}); }
Expr operator-(const Expr& a, const Expr& b) { return Expr::make(Op::subtract, {a, b}); }
Expr operator*(const Expr& a, const Expr& b) { return Expr::make(Op::multiply, {a, b}); }
Expr operator/(const Expr& a, const Expr& b) { return Expr::make(Op::divide, {a, b}); }
Expr pow(const Expr& base, const Expr& exponent) { return Expr::make(Op::power, {base, exponent}); }
Expr abs(const Expr& a) { return Expr::make(Op::abs, {a}); }
Expr log(const Expr& a) { return Expr::make(Op::log, {a}); }
Expr exp(const Expr& a) { return Expr::make(Op::exp, {a}); }
Expr sqrt(const Expr& a) { return Expr::make(Op::sqrt, {a}); }

std::optional<Term> Term::of(const Expr& expr) {
  if (expr.op() == Op::prime) return Term{expr.function(), expr[0]};
  if (expr.op() != Op::subtract || expr[0].op() != Op::prime) return std::nullopt;
  const bool is_difference = expr[0].function() == PrimeFunction::psi && expr[1].op() == Op::prime &&
                             expr[1].function() == PrimeFunction::theta && same_tree(expr[0][0], expr[1][0]);
  return is_difference ? std::optional(Term{PrimeFunction::psi_minus_theta, expr[0][0]}) : std::nullopt;
}

Expr main_term(PrimeFunction f, const Expr& t) {
  require_classical(f);
  return f->main_term(t).value();
}

Expr error_scale(PrimeFunction f, const Expr& t) {
  require_classical(f);
  return f->error_scale(t).value();
}

Expr expand_errors(const Expr& expr) {
  if (!expr.contains(Op::error) && !expr.contains(Op::derivative)) return expr;
  if (expr.op() == Op::derivative) return written_derivative(expand_errors(expr[0]), expr[1]);
  if (expr.op() != Op::error) return expr.with_each(expand_errors);
  // The definition repeats its argument, so nesting would make the tree grow exponentially.
  if (expr[0].contains(Op::error)) throw LimitError("an E_ function may not be applied to another");
  const PrimeFunction f = expr.function();
  const Expr& t = expr[0];
  return abs(Expr::prime(f, t) - main_term(f, t)) / error_scale(f, t);
}

bool same_tree(const Expr& a, const Expr& b) {
  work::spend(1);
  if (a.identity() == b.identity()) return true;
  return a.op() == b.op() && a.name() == b.name() &&
         std::ranges::equal(a.operands(), b.operands(), same_tree);
}

Expr substitute(const Expr& expr, const Expr& part, const Expr& replacement) {
  if (!expr.contains(part.op())) return expr;
  if (same_tree(expr, part)) return replacement;
  return expr.with_each([&](const Expr& operand) { return substitute(operand, part, replacement); });
}

Expr substitute(const Expr& expr, Op op, const Expr& replacement) {
  if (expr.op() == op) return replacement;
  if (!expr.contains(op)) return expr;
  return expr.with_each([&](const Expr& operand) { return substitute(operand, op, replacement); });
}

}  // namespace pntcert
