// The rule lemma-10 of docs/rules/paper.md, in that page's letters.
#include "step.hpp"

namespace recheck {
namespace {

constexpr const char* lemma_form = "bounds of the form that Lemma 10 reads";

bool is_negative(const Expr& k) { return sign_of_constant(k).value_or(1) < 0; }
bool is_at_most_0(const Expr& k) { return sign_of_constant(k).value_or(1) <= 0; }

Rational rational_value(const Expr& k) {
  const Sum s = Algebra(0).expand(k);
  if (s.empty()) return 0;
  require(s.size() == 1 && s.begin()->first.empty(), "rational a, b and c^2");
  return s.begin()->second;
}

// A x^(-a) L^b exp(c sqrt(L))
struct Decay {
  Decay times(const Decay& g) const {
    const Decay product{A * g.A, a + g.a, b + g.b, c + g.c};
    rational_value(product.c * product.c);
    return product;
  }

  Decay raised(const Rational& r) const {
    require(is_negative(-A), lemma_form);
    return {pow(A, number(r)), r * a, r * b, number(r) * c};
  }

  Expr A = number(1);
  Rational a = 0, b = 0;
  Expr c = number(0);
};

Decay decay_of(const Expr& G);

Decay exponential_of(const Expr& S, int sign) {
  if (S->op == Op::neg) return exponential_of(S->a, -sign);
  if (S->op == Op::add || S->op == Op::sub)
    return exponential_of(S->a, sign).times(exponential_of(S->b, S->op == Op::add ? sign : -sign));
  const Decay t = decay_of(S);
  require(t.a == 0 && sign_of_constant(t.c) == 0 && (sgn(t.b) == 0 || t.b == 1 || 2 * t.b == 1), lemma_form);
  const Expr k = number(sign) * t.A;
  if (t.b == 0) return {exp(k)};
  return t.b == 1 ? Decay{number(1), -rational_value(k)} : Decay().times({number(1), 0, 0, k});
}

Decay decay_of(const Expr& G) {
  if (G->constant) return {G};
  if (G == variable()) return {number(1), -1};
  if (G == log(variable())) return {number(1), 0, 1};
  if (G->op == Op::neg) return decay_of(G->a).times({number(-1)});
  if (G->op == Op::mul) return decay_of(G->a).times(decay_of(G->b));
  if (G->op == Op::div) return decay_of(G->a).times(decay_of(G->b).raised(-1));
  if (G->op == Op::sqrt) return decay_of(G->a).raised(Rational(1, 2));
  if (G->op == Op::exp) return exponential_of(G->a, 1);
  require(G->op == Op::pow, lemma_form);
  if (G->a->name == "e") return exponential_of(G->b, 1);
  require(G->b->constant, lemma_form);
  return decay_of(G->a).raised(rational_value(G->b));
}

// E_f <= g
struct ErrorBound {
  explicit ErrorBound(const Statement& statement) {
    require(statement.links.size() == 1 && !statement.in_n, lemma_form);
    const Link& link = statement.links[0];
    const auto terms = statement.terms();
    require(terms.size() == 1 && !link.large->has_term, lemma_form);
    f = terms[0]->f;
    require(f == pi_count || f == theta || f == psi, lemma_form);
    strict = link.strict;
    g = decay_of(link.large);
    require(is_negative(-g.A), "a bound with A > 0");
    const Expr x = variable(), own = term(f, x), m = f == pi_count ? node(Op::Li, x) : x;
    if (written_out(link.small) == written_out(term(f, x, Op::error))) return;
    require(link.small == node(Op::abs, own - m) || link.small == node(Op::abs, m - own), lemma_form);
    g = g.times({number(1), 1, f == pi_count ? 1 : 0});
  }

  ErrorBound(const Segment& segment, const Point& from)
      : f(segment.function),
        g{number(segment.bound) * pow(from.x, number(segment.slope)), segment.slope.fraction()} {}

  Counting f;
  Decay g;
  bool strict = false;
};

bool never_increases(const Rational& a, const Rational& b, const Expr& c, const Range& range) {
  const auto u = [](const Point& x) { return node(Op::sqrt, log(x.x)); };
  const auto q = [&](const Point& x) { return number(b) - number(a) * log(x.x) + c / number(2) * u(x); };
  const auto q_slope = [&](const Point& x) { return c - number(4 * a) * u(x); };
  if (a > 0 && is_at_most_0(c * c + number(16 * a * b))) return true;
  if (!is_at_most_0(q(range.from))) return false;
  if (a >= 0 && is_at_most_0(q_slope(range.from))) return true;
  return range.bounded() && is_at_most_0(q(range.to)) && (a <= 0 || is_at_most_0(-q_slope(range.to)));
}

}  // namespace

Conclusion lemma_10(StepView& step) {
  const Fact& fact = step.premise();
  const auto* segment = std::get_if<Segment>(&fact.says);
  const ErrorBound first =
      segment != nullptr ? ErrorBound(*segment, fact.range.from) : ErrorBound(fact.as<Statement>());
  const Statement statement = step.stated();
  const ErrorBound second(statement);
  require(first.f == second.f, "a premise about the same function");

  const Rational a = first.g.a - second.g.a, b = first.g.b - second.g.b;
  const Expr c = first.g.c - second.g.c, L0 = log(step.range.from.x);
  require(never_increases(a, b, c, step.range), "a ratio of the bounds that does not increase");
  const bool identical =
      a == 0 && b == 0 && sign_of_constant(c) == 0 && sign_of_constant(first.g.A - second.g.A) == 0;
  const Expr log_ratio =
      log(first.g.A / second.g.A) - number(a) * L0 + number(b) * log(L0) + c * node(Op::sqrt, L0);
  require(identical ? !second.strict : log_ratio->value < 0, "a premise that is below the statement at x0");
  return statement;
}

}  // namespace recheck
