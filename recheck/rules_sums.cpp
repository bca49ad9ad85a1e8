// The rules of docs/rules/sums.md, in that page's letters.
#include "step.hpp"
#include "walk.hpp"

namespace recheck {
namespace {

struct Sides {
  Sides at(const Expr& x) const { return {recheck::at(lower, x), recheck::at(upper, x)}; }

  Expr lower, upper;
};

Statement between_sides(const Expr& lower, const Expr& quantity, const Expr& upper) {
  return {{{lower, quantity}, {quantity, upper}}};
}

// As a statement spells it.
Expr quantity_of(const Counting& f) {
  return f == psi_less_theta ? term(psi, variable()) - term(theta, variable()) : term(f, variable());
}

Sides sides_of(const Fact& fact, const Counting& f) {
  require(fact.subject()->f == f, "a premise about another function");
  const Envelope& envelope = fact.envelope();
  require(!envelope.lower.empty() && !envelope.upper.empty(), "a premise with both sides");
  return {envelope.lower[0].value, envelope.upper[0].value};
}

Conclusion both_sides(StepView& step) {
  const Envelope& first = step.premise().envelope();
  const Envelope& second = step.premise().envelope();
  require(first.term == second.term, "premises about the same function");
  require(!first.lower.empty() && !second.upper.empty(), "a lower side, and then an upper side");
  return between_sides(first.lower[0].value, quantity_of(first.term->f), second.upper[0].value);
}

Conclusion chebyshev(StepView& step) {
  const Counting f = function_named(step.param("function"));
  require(f != pi_count, "the function to be psi or theta");
  return between_sides(number(0), quantity_of(f), variable() * log(number(4)));
}

Conclusion prime_powers(StepView& step) {
  require(Point(number(128)) <= step.range.from, "x0 >= 128");
  std::map<int, Sides> root;
  for (const int k : {2, 3, 5, 7}) {
    const Fact& fact = step.any_premise();
    require(fact.range.contains(Range{step.range.from.root(k), step.range.to.root(k)}),
            "premises that hold on the roots of the range");
    root[k] = sides_of(fact, psi).at(pow(variable(), number(1) / number(k)));
  }
  return between_sides(root[2].lower + root[3].lower + root[7].lower, quantity_of(psi_less_theta),
                       root[2].upper + root[3].upper + root[5].upper);
}

Conclusion psi_to_theta(StepView& step) {
  const Sides whole = sides_of(step.premise(), psi), powers = sides_of(step.premise(), psi_less_theta);
  return between_sides(whole.lower - powers.upper, quantity_of(theta), whole.upper - powers.lower);
}

// The parameter `sum`, with its base and weight.
struct Remainder {
  explicit Remainder(StepView& step) : F(read_expression(step.param("sum"))) {
    const Counting& f = F->f;
    const bool over_primes = f.kind == Counting::Kind::primes;
    require(F->op == Op::term && F->a == variable() && (over_primes || f.kind == Counting::Kind::lambda),
            "a sum up to x");
    base = (over_primes ? theta : psi).in_class(f.q, f.a);
    r = f.r;
    m = over_primes ? f.k - 1 : f.k;
    g = read_expression("x^" + spelled(r) + "*log(x)^" + spelled(m));
    R = F - g * quantity_of(base);
  }

  Sides bounded_by(const Fact& fact) const {
    const auto& statement = fact.as<Statement>();
    const Sides sides{statement.links.front().small, statement.links.back().large};
    require(statement == between_sides(sides.lower, R, sides.upper) && !sides.lower->has_term &&
                !sides.upper->has_term,
            "a bound on the remainder of the same sum");
    return sides;
  }

  // What R tends to.
  Expr asymptote() const {
    const bool over_primes = base == theta;
    require(base.q == 1 && r == -1 && (m == 0 || m == -1), "one of the four sums that may start at infinity");
    if (m == 0) return read_expression(over_primes ? "log(x) - 1 + mertens_E" : "log(x) - 1 - euler_gamma");
    return read_expression(std::string("log(log(x)) - 1/log(x) + ") +
                           (over_primes ? "mertens_B" : "euler_gamma"));
  }

  Expr F, g, R;
  Counting base;
  Rational r, m;
};

Conclusion computed_remainder(StepView& step) {
  require(step.point() <= Point(number(10'000'000)), "x <= 10^7");
  const Remainder sum(step);
  const Statement statement =
      between_sides(number(Decimal(step.param("lower"))), sum.R, number(Decimal(step.param("upper"))));
  show_exactly(statement.links, step.range);
  return statement;
}

Conclusion crude_remainder(StepView& step) {
  const Remainder sum(step);
  const Expr x = variable();
  const Expr C = number(2) * pow(x, number(1 + std::max(sum.r, Rational(0)))) *
                 pow(number(3) * log(x), number(abs(sum.m)));
  return between_sides(-C, sum.R, C);
}

Expr smooth_parameter(StepView& step, const std::string& name) {
  Expr e = read_expression(step.param(name));
  require(!e->has_term, "bounds without a function of the primes");
  for (const Expr& part : parts_of(e)) {
    require(part->constant || (part->op != Op::abs && part->op < Op::dawson),
            "abs and dawson only of constants");
  }
  show_defined(e, step.range);
  show_defined(derivative(e), step.range);
  return e;
}

void show_at_most(const Expr& small, const Expr& large, const Range& range, const char* hypothesis) {
  try {
    show_positive(large - small, false, range);
  } catch (const Stop& stop) {
    throw Stop(stop.status, std::string("needs ") + hypothesis + ": " + stop.what());
  }
}

Conclusion partial_summation(StepView& step) {
  const Remainder sum(step);
  const std::string direction = step.param("direction");
  const bool forward = direction == "forward";
  require(forward || direction == "backward", "the direction to be forward or backward");
  const Expr V = smooth_parameter(step, "lower"), U = smooth_parameter(step, "upper");
  const Sides base = sides_of(step.premise(), sum.base);

  const auto has_sign = [&](int sign) {
    const auto at_end = [&](const Point& x) {
      return x.infinite() ? sign * sum.r >= 0 : sign * (Interval(sum.r) * x.L + Interval(sum.m)) >= 0;
    };
    return at_end(step.range.from) && at_end(step.range.to);
  };
  const bool rising = has_sign(1);
  require(rising || has_sign(-1), "a monotone weight");
  const Expr fall = -(sum.g * (number(sum.r) + number(sum.m) / log(variable())) / variable());
  const Expr least = fall * (rising ? base.upper : base.lower),
             greatest = fall * (rising ? base.lower : base.upper);

  const Point& start = forward ? step.range.from : step.range.to;
  const Range place = start.infinite() ? step.range : Range{start, start};
  Sides known;
  if (start.infinite()) {
    known = {sum.asymptote(), sum.asymptote()};
  } else {
    const Fact& fact = step.any_premise();
    known = sum.bounded_by(fact);
    require(fact.range.contains(start), "a bound on the remainder that holds at the start");
  }
  show_at_most(V, known.lower, place, "a lower bound that holds at the start");
  show_at_most(known.upper, U, place, "an upper bound that holds at the start");

  const Expr dV = derivative(V), dU = derivative(U);
  show_at_most(forward ? dV : greatest, forward ? least : dV, step.range,
               "a lower bound that outruns the remainder");
  show_at_most(forward ? greatest : dU, forward ? dU : least, step.range,
               "an upper bound that outruns the remainder");
  return between_sides(V, sum.R, U);
}

Conclusion sum_from_remainder(StepView& step) {
  const Remainder sum(step);
  const Sides base = sides_of(step.premise(), sum.base), R = sum.bounded_by(step.premise());
  return between_sides(sum.g * base.lower + R.lower, sum.F, sum.g * base.upper + R.upper);
}

Conclusion product_from_sum(StepView& step) {
  const Sides S = sides_of(step.premise(), {Counting::Kind::primes, -1, 0});
  const Expr shift = read_expression("mertens_B - euler_gamma");
  return between_sides(exp(shift - S.upper), quantity_of(mertens_product),
                       exp(shift - S.lower + number(1) / variable()));
}

}  // namespace

Rules sum_rules() {
  return {{"both-sides", {both_sides}},
          {"chebyshev", {chebyshev}},
          {"prime-powers", {prime_powers}},
          {"psi-to-theta", {psi_to_theta}},
          {"computed-remainder", {computed_remainder}},
          {"crude-remainder", {crude_remainder}},
          {"partial-summation", {partial_summation}},
          {"sum-from-remainder", {sum_from_remainder}},
          {"mertens-product", {product_from_sum}}};
}

}  // namespace recheck
