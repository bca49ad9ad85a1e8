// Every row of the table against itself: what it says in one column must agree with the others.
#include "core/language/operators.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "core/language/derivative.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/taylor.hpp"
#include "tests/core/helpers.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

// Calls check(call, row) for each written row at random fractions, of either sign.
template <class Check>
void for_each_call(const Check& check) {
  Draw draw(5);
  for (const Operator& row : operators()) {
    for (int round = 0; row.is_written && round < 40; ++round) {
      std::vector<Expr> operands;
      while (operands.size() < row.arity)
        operands.push_back(Expr::number(Rational(draw.between(-20, 60), 7)));
      const Expr call = Expr::make(operator_named(row.name).value(), operands);
      CAPTURE(call.text());
      check(call, row);
    }
  }
}

}  // namespace

TEST_CASE("each row has a value just on its domain, and its other columns agree with that value") {
  for_each_call([](const Expr& call, const Operator& row) {
    const Rational u = exact_value(call[0]).value();
    const Rational v = exact_value(call.second()).value();
    const Ball w = row.value(Ball(u), Ball(v));
    bool is_defined = true;
    for (const auto& [part, need] :
         row.domain != nullptr ? row.domain(call[0], call.second()) : std::vector<Condition>{}) {
      const int sign = exact_value(part).value().sign();
      is_defined =
          is_defined &&
          (sign > 0 || need == (sign == 0 ? Condition::Need::nonnegative : Condition::Need::nonzero));
    }
    if (call.op() != Op::power) CHECK(w.is_finite() == is_defined);
    if (!w.is_finite()) return;
    if (const std::optional<Rational> exact = row.exact(u, v)) CHECK(w.overlaps(Ball(*exact)));
    if (row.branches != nullptr) {
      const auto [is_larger, both] = row.branches(call[0], call.second());
      CHECK(w.overlaps(is_larger ? max(evaluate(both[0]), evaluate(both[1]))
                                 : min(evaluate(both[0]), evaluate(both[1]))));
    }
    if (row.sides != nullptr) {
      const auto [lower, upper, meets_lower] = row.sides(call[0]);
      const Rational value = row.exact(u, v).value();
      CHECK((value > exact_value(lower) || (meets_lower && value == exact_value(lower))));
      CHECK((value < exact_value(upper) || (!meets_lower && value == exact_value(upper))));
    }
    if (row.inverse[0] != nullptr && u > 0)
      CHECK(evaluate(row.inverse[0](call, call.second())).overlaps(Ball(u)));
  });
}

TEST_CASE("each expansion at infinity holds its function, on a ball and on a tail") {
  for (const Operator& row : operators()) {
    for (const long u : {3, 10, 50, 1000}) {
      if (row.expansion == nullptr) continue;
      CAPTURE(row.name);
      CAPTURE(u);
      const Expansion& expansion = *row.expansion;
      const Expansion::Form form = expansion.form(u);
      const Ball t = evaluate(form.t);
      const auto n = static_cast<long>(std::clamp(expansion.best_length(t.approximate()), 0.0, 6.0));
      const Ball earlier = evaluate(expansion.form(Expr(9) / 10 * u).t).lower();
      for (const Ball& rho :
           {expansion.rho(n, t.lower(), t), expansion.rho(n, earlier, u < 50 ? t : Ball::unknown())}) {
        Ball sum;
        for (long k = 0; k <= n; ++k)
          sum += (k < n ? 1 : rho) * Ball(expansion.coefficient(k)) /
                 pow(t, expansion.first + expansion.step * k);
        CHECK(sum.is_finite());
        CHECK((evaluate(form.offset) + evaluate(form.factor) * sum).overlaps(row.value(u, 0)));
      }
    }
  }
}

TEST_CASE("the derivative of a random expression is the limit of its differences, and gives its series") {
  Draw draw(13);
  const Precision precision(256);
  const Ball step = pow(Ball(2), -70);
  int compared = 0;
  for (int round = 0; round < 500; ++round) {
    Expr expr = draw.tree(3, {"log", "exp", "sqrt", "li", "Li", "abs", "dawson", "floor", "ceil", "zeta"});
    if (round % 5 == 0) expr = Expr::call(round % 2 == 0 ? "min" : "max", {expr, Expr::x() - 3}).value();
    const Ball x = Ball(draw.between(200, 900)) / 97;
    const Expr derivative = derivative_of(expr);
    const Ball slope = evaluate(derivative, {x});
    const Ball difference = (evaluate(expr, {x + step}) - evaluate(expr, {x - step})) / (2 * step);
    if (!expr.contains(Op::x) || !certainly_lt(abs(slope) + abs(difference), pow(Ball(10), 9))) continue;
    CAPTURE(expr.text());
    CHECK(certainly_lt(abs(slope - difference), ball("1e-12")));
    Taylor taylor;
    taylor.move_to(x);
    CHECK(taylor.coefficient(expr, 1).overlaps(slope));
    CHECK(
        (6 * taylor.coefficient(expr, 3)).overlaps(evaluate(derivative_of(derivative_of(derivative)), {x})));
    compared += taylor.coefficient(expr, 3).is_finite() ? 1 : 0;
  }
  CHECK(compared > 120);
  CHECK_THROWS_AS(derivative_of(parse_expression("x + pi(5)")), Refusal);
}

TEST_CASE("diff is undefined at a corner, at a jump, and where its function is") {
  for (const char* text :
       {"abs(x - 3)", "max(x, 3)", "floor(x)", "ceil(x)", "sqrt(x - 3)", "x + log(x - 3.25)"}) {
    const Expr derivative = parse_expression(std::string("diff(") + text + ", x)");
    CAPTURE(text);
    CHECK_FALSE(evaluate(derivative, {3}).is_finite());
    CHECK(evaluate(derivative, {ball("3.5")}).is_finite());
    CHECK(same_tree(parse_expression(derivative.text()), derivative));
  }
  for (const char* text :
       {"diff(pi(x), x)", "diff(n^2, n)", "diff(x^2, 2)", "diff(x)", "min(x)", "log(x, 2)", "sign(x)"})
    CHECK_THROWS_AS(parse_expression(text), InputError);
}

TEST_CASE("zeta agrees with mpmath, and floor ends at whole numbers") {
  CHECK(certainly_lt(abs(evaluate(parse_expression("zeta(3/2)")) - ball("2.612375348685488343348567567924")),
                     ball("1e-29")));
  CHECK(
      certainly_lt(abs(evaluate(parse_expression("diff(zeta(x), x)"), {3}) + ball("0.19812624288563685333")),
                   ball("1e-19")));
  const Ball whole = floor(hull(ball("4.3"), ball("5.9")));
  CHECK((certainly_ge(whole, 4) && certainly_le(whole, 5) && whole.contains(4) && whole.contains(5)));
}

}  // namespace pntcert::testing
