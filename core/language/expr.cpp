#include "core/language/expr.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/base/work.hpp"
#include "core/language/summand.hpp"

namespace pntcert {

struct Expr::Node {
  Op op = Op::number;
  std::vector<Expr> operands{};
  std::string name{};
  std::optional<Rational> value{};  // absent where it would be far longer than its spelling
  PrimeFunction function = PrimeFunction::psi;
  int depth = 1;
  unsigned ops_within = 0;  // one bit for each Op
};

namespace {

constexpr std::array prime_functions{PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi};
constexpr std::array plain_functions{Op::abs, Op::log, Op::exp, Op::sqrt, Op::li, Op::Li, Op::dawson};

const char* spelling(Op op) {
  switch (op) {
    case Op::x: return "x";
    case Op::e: return "e";
    case Op::pi: return "pi";
    case Op::add: return " + ";
    case Op::subtract: return " - ";
    case Op::multiply: return "*";
    case Op::divide: return "/";
    case Op::power: return "^";
    case Op::negate: return "-";
    case Op::abs: return "abs";
    case Op::log: return "log";
    case Op::exp: return "exp";
    case Op::sqrt: return "sqrt";
    case Op::li: return "li";
    case Op::Li: return "Li";
    case Op::dawson: return "dawson";
    default: return "";
  }
}

void require_classical(PrimeFunction f) {
  require(f.is_classical(), "only pi, theta and psi have an E_ function");
}

enum class Binding { sum, product, sign, power, atom };

Binding binding(Op op) {
  switch (op) {
    case Op::add:
    case Op::subtract: return Binding::sum;
    case Op::multiply:
    case Op::divide: return Binding::product;
    case Op::negate: return Binding::sign;
    case Op::power: return Binding::power;
    default: return Binding::atom;
  }
}

std::string operand_text(const Expr& operand, Binding least) {
  return binding(operand.op()) < least ? "(" + operand.text() + ")" : operand.text();
}

}  // namespace

Expr::Expr(Node node) {
  node.depth = 1;
  node.ops_within = 1U << static_cast<unsigned>(node.op);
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
  return Expr(Node{.op = op, .operands = std::move(operands), .name = spelling(op)});
}

std::optional<Expr> Expr::call(std::string_view name, const Expr& argument) {
  for (const Op op : plain_functions) {
    if (name == spelling(op)) return make(op, {argument});
  }
  for (const PrimeFunction f : prime_functions) {
    if (name == name_of(f)) return prime(f, argument);
    if (name == "E_" + name_of(f)) return error(f, argument);
  }
  if (name == name_of(PrimeFunction::nth_prime)) return prime(PrimeFunction::nth_prime, argument);
  return std::nullopt;
}

std::vector<std::string> Expr::function_names() {
  std::vector<std::string> names;
  names.reserve(plain_functions.size() + 2 * prime_functions.size());
  for (const Op op : plain_functions) names.emplace_back(spelling(op));
  for (const PrimeFunction f : prime_functions) names.insert(names.end(), {name_of(f), "E_" + name_of(f)});
  return names;
}

Op Expr::op() const { return node_->op; }
const std::vector<Expr>& Expr::operands() const { return node_->operands; }
Rational Expr::value() const { return node_->value ? *node_->value : Rational::parse(name()); }
const std::string& Expr::name() const { return node_->name; }
PrimeFunction Expr::function() const { return node_->function; }
bool Expr::contains(Op op) const { return (node_->ops_within >> static_cast<unsigned>(op) & 1U) != 0; }

Expr Expr::with(std::vector<Expr> operands) const {
  Node node = *node_;
  node.operands = std::move(operands);
  return Expr(std::move(node));
}

std::string Expr::text() const {
  work::spend(1);
  if (operands().empty()) return name();
  const Expr& a = operands().front();
  const Expr& b = operands().back();
  if (op() == Op::prime && name().ends_with(')')) {
    return name().substr(0, name().size() - 1) + ", " + index_of(function()) + " <= " + a.text() + ")";
  }
  switch (binding(op())) {
    case Binding::sum: return a.text() + name() + operand_text(b, Binding::product);
    case Binding::product:
      return operand_text(a, Binding::product) + name() + operand_text(b, Binding::power);
    case Binding::sign: return name() + operand_text(a, Binding::power);
    case Binding::power: return operand_text(a, Binding::atom) + name() + operand_text(b, Binding::atom);
    default: return name() + "(" + a.text() + ")";
  }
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
  const Term difference{PrimeFunction::psi_minus_theta, expr[0][0]};
  return same_tree(expr, difference.expr()) ? std::optional(difference) : std::nullopt;
}

Expr main_term(PrimeFunction f, const Expr& t) {
  require_classical(f);
  return f == PrimeFunction::pi ? Expr::make(Op::Li, {t}) : t;
}

Expr error_scale(PrimeFunction f, const Expr& t) {
  require_classical(f);
  return f == PrimeFunction::pi ? t / log(t) : t;
}

Expr expand_errors(const Expr& expr) {
  if (!expr.contains(Op::error)) return expr;
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(expand_errors(operand));
  if (expr.op() != Op::error) return expr.with(std::move(operands));
  // The definition repeats its argument, so nesting would make the tree grow exponentially.
  if (expr[0].contains(Op::error)) throw LimitError("an E_ function may not be applied to another");
  const PrimeFunction f = expr.function();
  const Expr& t = operands.front();
  return abs(Expr::prime(f, t) - main_term(f, t)) / error_scale(f, t);
}

bool same_tree(const Expr& a, const Expr& b) {
  work::spend(1);
  return a.op() == b.op() && a.name() == b.name() &&
         std::ranges::equal(a.operands(), b.operands(), same_tree);
}

Expr substitute(const Expr& expr, const Expr& part, const Expr& replacement) {
  if (!expr.contains(part.op())) return expr;
  if (same_tree(expr, part)) return replacement;
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(substitute(operand, part, replacement));
  return expr.with(std::move(operands));
}

Expr substitute(const Expr& expr, Op op, const Expr& replacement) {
  if (expr.op() == op) return replacement;
  if (!expr.contains(op)) return expr;
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(substitute(operand, op, replacement));
  return expr.with(std::move(operands));
}

}  // namespace pntcert
