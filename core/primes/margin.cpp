#include "core/primes/margin.hpp"

#include <utility>

#include "core/language/evaluate.hpp"

namespace pntcert {
namespace {

// A function on an interval of x. A finite range shows that it is defined there.
struct Jet {
  Ball range = Ball::unknown();
  Ball middle = Ball::unknown();
  Ball slope = Ball::unknown();
};

// The chain rule. `value` holds the operation's own range.
Ball slope_of(Op op, const Jet& a, const Jet& b, const Ball& value) {
  if (a.slope.is_zero() && b.slope.is_zero()) return 0;
  switch (op) {
    case Op::add: return a.slope + b.slope;
    case Op::subtract: return a.slope - b.slope;
    case Op::multiply: return a.slope * b.range + a.range * b.slope;
    case Op::divide: return (a.slope - value * b.slope) / b.range;
    case Op::power:
      if (b.slope.is_zero()) return b.range * pow(a.range, b.range - 1) * a.slope;
      return value * (b.slope * log(a.range) + b.range * a.slope / a.range);
    case Op::negate: return -a.slope;
    case Op::abs:
      if (certainly_ge(a.range, 0)) return a.slope;
      return certainly_le(a.range, 0) ? -a.slope : hull(a.slope, -a.slope);
    case Op::log: return a.slope / a.range;
    case Op::exp: return value * a.slope;
    case Op::sqrt: return a.slope / (2 * value);
    case Op::li:
    case Op::Li: return a.slope / log(a.range);
    case Op::dawson: return (1 - 2 * a.range * value) * a.slope;
    default: return Ball::unknown();
  }
}

Jet apply(Op op, const Jet& a, const Jet& b, const Ball& distance) {
  const Ball middle = apply_operation(op, a.middle, b.middle);
  // li is dear, and by the mean value theorem once is enough.
  const Ball range = (op == Op::li || op == Op::Li) && certainly_gt(a.range, 1)
                         ? middle + (a.range - a.middle) / log(a.range)
                         : apply_operation(op, a.range, b.range);
  if (!range.is_finite()) return {};
  const Ball slope = slope_of(op, a, b, range);
  // Narrowing |a| gains nothing, and could round its lower end below 0.
  return {op == Op::abs ? range : intersection(range, middle + slope * distance), middle, slope};
}

bool is_integral_at_x(const Expr& expr) {
  return (expr.op() == Op::li || expr.op() == Op::Li) && expr[0].op() == Op::x;
}

// f(x) - term, written in the deviation without the main term, if that cancels.
std::optional<Expr> cancelled(PrimeFunction f, const Expr& term) {
  if (f == PrimeFunction::pi ? !is_integral_at_x(term) : term.op() != Op::x) return std::nullopt;
  return term.op() == Op::li ? Expr::prime(f) - Expr::make(Op::li, {2}) : Expr::prime(f);
}

Expr in_deviation(PrimeFunction f, const Expr& expr) {
  if (expr.op() == Op::prime) return main_term(f) + expr;
  if (!expr.has_primes()) return expr;
  if (expr.op() == Op::subtract && expr[0].op() == Op::prime) {
    if (const std::optional<Expr> difference = cancelled(f, expr[1])) return *difference;
  }
  if (expr.op() == Op::subtract && expr[1].op() == Op::prime) {
    if (const std::optional<Expr> difference = cancelled(f, expr[0])) return -*difference;
  }
  std::vector<Expr> operands;
  for (const Expr& operand : expr.operands()) operands.push_back(in_deviation(f, operand));
  return expr.with(std::move(operands));
}

}  // namespace

Margins::Margins(const std::vector<Link>& links) {
  std::map<std::string, std::size_t> known;
  // Node 0 serves as the second operand of an operation that has one.
  add(0, known);
  for (const Link& link : links)
    links_.push_back({add(link.small, known), add(link.large, known), link.strict});
}

std::size_t Margins::add(const Expr& expr, std::map<std::string, std::size_t>& known) {
  std::string text = expr.text();
  if (const auto found = known.find(text); found != known.end()) return found->second;
  Node node{expr.op()};
  if (!expr.contains(Op::x)) {
    const std::optional<Rational> exact = exact_value(expr);
    node.constant = exact ? Ball(*exact) : evaluate(expr);
  } else if (expr.op() != Op::x && expr.op() != Op::prime) {
    node.a = add(expr[0], known);
    if (expr.operands().size() > 1) node.b = add(expr[1], known);
    constexpr long special_function = 30;
    cost_ += expr.op() == Op::li || expr.op() == Op::Li || expr.op() == Op::dawson ? special_function : 1;
  }
  ++cost_;
  nodes_.push_back(std::move(node));
  return known[std::move(text)] = nodes_.size() - 1;
}

std::vector<LinkMargin> Margins::over(const Ball& from, const Ball& to, const Ball& y) const {
  const Ball x = hull(from, to);
  const Ball middle = x.middle();
  const Ball distance = x - middle;
  std::vector<Jet> jets;
  jets.reserve(nodes_.size());
  for (const Node& node : nodes_) {
    if (node.op == Op::x) {
      jets.push_back({x, middle, 1});
    } else if (node.constant || node.op == Op::prime) {
      const Ball& value = node.constant ? *node.constant : y;
      jets.push_back({value, value, 0});
    } else {
      jets.push_back(apply(node.op, jets[node.a], jets[node.b], distance));
    }
  }
  std::vector<LinkMargin> margins;
  for (const auto& [small, large, strict] : links_) {
    const Jet margin = apply(Op::subtract, jets[large], jets[small], distance);
    const bool holds =
        certainly_gt(margin.range, 0) || (!strict && certainly_le(jets[small].range, jets[large].range));
    margins.push_back({margin.range.is_finite(), holds, margin.slope});
  }
  return margins;
}

std::vector<Link> in_deviation(PrimeFunction f, const std::vector<Link>& links) {
  std::vector<Link> result;
  result.reserve(links.size());
  for (const Link& link : links) {
    result.push_back({in_deviation(f, link.small), in_deviation(f, link.large), link.strict});
  }
  return result;
}

}  // namespace pntcert
