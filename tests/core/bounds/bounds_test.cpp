// Points, ranges and the shapes of bounds.
#include "core/bounds/bounds.hpp"

#include <algorithm>

#include "core/language/evaluate.hpp"
#include "tests/core/helpers.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

const PrimeFunction psi = PrimeFunction::psi;

std::partial_ordering order(const char* a, const char* b) { return Point::parse(a) <=> Point::parse(b); }

bool near(const Ball& value, const std::string& expected) {
  return certainly_lt(abs(value / ball(expected) - 1), ball("1e-14"));
}

// psi(x) under a few operations, each of which may or may not be one that can be undone.
Expr wrapped_prime(Draw& draw) {
  Expr side = Expr::prime(psi);
  for (long depth = draw.between(0, 4); depth > 0; --depth) {
    const Expr other = parse_expression(draw.one_of<std::string>(
        {"2", "-3", "0.5", "x", "x - 5", "x^2/4", "-x", "(x - 5)^3", "x*x + 1", "1/(4.5 - x)", "0"}));
    side =
        draw.one_of<Expr>({side + other, other + side, side - other, other - side, side * other, other * side,
                           side / other, other / side, -side, abs(side), abs(side), pow(side, 2)});
  }
  return side;
}

bool in_order(const Rational& small, const Rational& large, bool strict) {
  return strict ? small < large : small <= large;
}

}  // namespace

TEST_CASE("points compare exactly where they can, and are unordered where they cannot") {
  CHECK(std::is_eq(order("10^19", "1e19")));
  CHECK(std::is_eq(order("exp(22.955)", "e^(22955/1000)")));
  CHECK(std::is_eq(order("exp(log(10^19))", "10^19")));
  CHECK(std::is_eq(order("sqrt(5)", "sqrt(5.0)")));
  CHECK(std::is_eq(order("inf", "inf")));
  CHECK(std::is_lt(order("10^100", "10^100 + 1")));
  CHECK(std::is_lt(order("exp(10^8)", "inf")));
  CHECK(std::is_gt(order("inf", "2")));
  // log(10^19) = 43.7491167668868679963418376390029199444209..., by mpmath.
  CHECK(std::is_lt(order("exp(43.7491167668868679963418376390029199444209)", "10^19")));
  CHECK(std::is_gt(order("exp(43.7491167668868679963418376390029199444210)", "10^19")));
  const Point a = Point::parse("sqrt(2)*sqrt(3)");
  const Point b = Point::parse("sqrt(6)");
  CHECK_FALSE((a < b || a <= b || a == b || a >= b));
  CHECK_THROWS_AS(Range::checked(a, b), InputError);
}

TEST_CASE("a point is a constant of at least 2") {
  for (const char* text : {"1.999", "exp(0.69)", "2 - exp(-100)"}) {
    check_holds(failure([&] { Point::parse(text); }), "at least 2");
  }
  check_holds(failure([] { Point::parse("-3"); }), "at least 0");
  for (const char* text : {"x", "pi(100)"})
    check_holds(failure([&] { Point::parse(text); }), "not a constant");
  check_holds(failure([] { Point::parse("1/0"); }), "undefined");
  check_holds(failure<Refusal>([] { Point::infinity().log_x(); }), "must be finite");
  check_holds(failure([] { range("inf", "inf"); }), "cannot start at infinity");
  check_holds(failure([] { range("3", "2"); }), "is empty");
  CHECK(range("2", "inf").text() == "[2, inf)");
  const Point point = Point::parse("sqrt(5)");
  CHECK(near(point.x(), "2.2360679774997897"));
  const Precision precision(1024);
  CHECK(point.log_x().accuracy() > 1000);
}

TEST_CASE("the first uncovered part is the one that brute force finds") {
  Draw draw(9);
  const auto draw_range = [&](long longest) {
    const long from = draw.between(2, 20);
    const Point to = draw.between(0, 9) == 0 ? Point::infinity() : Point::at(from + draw.between(0, longest));
    return Range{Point::at(from), to};
  };
  int covered = 0;
  for (int i = 0; i < 1500; ++i) {
    const Range whole = draw_range(10);
    std::vector<Range> pieces;
    for (long count = draw.between(0, 8); count > 0; --count) pieces.push_back(draw_range(6));
    // All ends are integers, so the halves stand for the real line.
    std::optional<Point> first_open;
    for (long halves = 4; halves < 70 && !first_open; ++halves) {
      const Point point = Point::at(Rational(halves, 2));
      const auto holds_it = [&](const Range& piece) { return piece.contains(point); };
      if (whole.contains(point) && std::ranges::none_of(pieces, holds_it)) first_open = point;
    }
    const std::optional<Range> gap = first_uncovered(whole, pieces);
    REQUIRE(gap.has_value() == first_open.has_value());
    covered += gap ? 0 : 1;
    if (gap) CHECK((whole.contains(*gap) && gap->contains(*first_open)));
  }
  CHECK((covered > 300 && covered < 1200));
}

TEST_CASE("ranges meet only at points that are shown to be equal or to overlap") {
  const Range whole = range("2", "inf");
  CHECK_FALSE(first_uncovered(whole, {range("1e19", "inf"), range("2", "10^19")}).has_value());
  CHECK(first_uncovered(whole, {range("2", "10^100"), range("10^100 + 1e-100", "inf")}).has_value());
  CHECK(first_uncovered(whole, {range("2", "sqrt(6)"), range("sqrt(2)*sqrt(3)", "inf")}).has_value());
  CHECK(first_uncovered(whole, {range("2", "exp(10^8)")}).has_value());
}

TEST_CASE("a segment decays as a power of x") {
  const Segment falling = segment(psi, "100", "400", "0.1", "0.5");
  CHECK(near(falling.at(log(Ball(400))), "0.05"));
  CHECK(near(falling.largest(range("225", "400")), "0.066666666666666667"));
  CHECK(near(segment(psi, "100", "400", "0.1", "-0.5").largest(range("100", "225")), "0.15"));
  CHECK(falling.dominates(ball("0.099"), ball("0.049")));
  CHECK_FALSE(falling.dominates(ball("0.101"), ball("0.049")));
  CHECK_FALSE(falling.dominates(ball("0.099"), ball("0.051")));
  CHECK_FALSE(falling.dominates(ball("0.099"), Ball::unknown()));
  CHECK(segment(psi, "100", "inf", "0.1").dominates(0, ball("0.09")));
  CHECK_FALSE(segment(psi, "100", "inf", "0.1").dominates(0, ball("0.11")));
  CHECK_FALSE(segment(psi, "100", "inf", "0.1", "0.5").dominates(0, 0));
  const Envelope envelope = Envelope::of(falling);
  CHECK(near(evaluate(envelope.lower.value().bound, {400}), "380"));
  CHECK(near(evaluate(envelope.upper.value().bound, {400}), "420"));
  // Li(100) + 0.1*100/log(100), by mpmath.
  const Envelope of_pi = Envelope::of(segment(PrimeFunction::pi, "100", "inf", "0.1"));
  CHECK(near(evaluate(of_pi.upper.value().bound, {100}), "31.2524502134783963"));
  const Envelope tiny = Envelope::of(segment(psi, "2", "inf", "1.5e-200000"));
  CHECK(near(evaluate(tiny.upper.value().bound[1], {2}), "3e-200000"));
}

TEST_CASE("the lowest segment lies above both values, and close to them") {
  Draw draw(10);
  for (int i = 0; i < 300; ++i) {
    const long from = draw.between(1, 20'000);
    const Range cell{Point::at_log(Decimal(from)), Point::at_log(Decimal(from + draw.between(1, 500)))};
    const Ball left = draw.decimal(-400, 0).ball();
    const Ball right = left * draw.decimal(-8, -3).ball();
    const Segment above = Segment::above(psi, cell, left, right);
    CHECK(above.dominates(left, right));
    CHECK(certainly_lt(above.bound.ball(), left * ball("1.0000001")));
    CHECK(certainly_lt(above.at(cell.to.log_x()), right * ball("1.0000001")));
    CHECK(Segment::above(psi, {cell.from, Point::infinity()}, left, right).dominates(left, right));
    CHECK(Segment::above(psi, {cell.from, cell.from}, left, right).dominates(left, right));
  }
}

TEST_CASE("a classical curve is recognised from its statement alone") {
  const ClassicalCurve curve{PrimeFunction::theta, Rational::parse("121.0961"), Rational(3, 2), 2,
                             Rational::parse("5.5666305")};
  // FKS2's proof of Corollary 14 has 2.6271...; the further digits are mpmath's.
  CHECK(near(curve(log(Ball(2))), "2.62711752165859289"));
  CHECK(evaluate(curve.statement().terms()[1], {2}).overlaps(curve(log(Ball(2)))));
  const ClassicalCurve odd{psi, Rational(1, 3), Rational(-2, 7), Rational(-5, 3), 4};
  for (const ClassicalCurve& one : {curve, odd}) {
    const ClassicalCurve found = ClassicalCurve::match(parse_statement(one.statement().text())).value();
    CHECK((found.function == one.function && found.A == one.A && found.B == one.B && found.C == one.C &&
           found.R == one.R));
  }
  CHECK(ClassicalCurve::match(parse_statement("E_psi(x) <= 1*(log(x)/5)^2*exp(-2*sqrt(log(x)/5))"))
            .has_value());
  for (const char* text : {"E_psi(x) <= 1*(log(x)/5)^2*exp(-2*sqrt(log(x)/6))",
                           "E_psi(x) >= 1*(log(x)/5)^2*exp(-2*sqrt(log(x)/5))",
                           "psi(x) <= 1*(log(x)/5)^2*exp(-2*sqrt(log(x)/5))",
                           "E_psi(2*x) <= 1*(log(x)/5)^2*exp(-2*sqrt(log(x)/5))",
                           "E_psi(x) <= x*(log(x)/5)^2*exp(-2*sqrt(log(x)/5))",
                           "E_psi(x) <= 0*(log(x)/5)^2*exp(-2*sqrt(log(x)/5))",
                           "E_psi(x) <= 1*(log(x)/(-5))^2*exp(-2*sqrt(log(x)/(-5)))",
                           "E_psi(x) <= 1*(log(x)/5)^2/exp(-2*sqrt(log(x)/5))", "E_psi(x) <= 1"}) {
    CHECK_FALSE(ClassicalCurve::match(parse_statement(text)).has_value());
  }
}

TEST_CASE("an envelope holds for just those values of the function for which its link does") {
  Draw draw(11);
  int compared = 0;
  for (int i = 0; i < 2000; ++i) {
    const Expr side = wrapped_prime(draw);
    const Expr other = draw.between(-6, 6);
    const bool strict = draw.between(0, 1) == 0;
    const Link link = draw.between(0, 1) == 0 ? Link{side, other, strict} : Link{other, side, strict};
    const std::optional<Envelope> envelope = Envelope::solve(psi, link);
    if (!envelope) continue;
    const std::string text = link.small.text() + " <= " + link.large.text();
    CAPTURE(text);
    for (int j = 0; j < 20; ++j) {
      const Rational f = draw.between(-8, 8);
      const ExactBindings at{Rational(draw.between(2, 8)), [&](const Expr& /*call*/) { return Rational(f); }};
      const auto value = [&](const Expr& expr) { return exact_value(expr, at).value(); };
      const bool inside =
          (!envelope->lower || in_order(value(envelope->lower->bound), f, envelope->lower->strict)) &&
          (!envelope->upper || in_order(f, value(envelope->upper->bound), envelope->upper->strict));
      CHECK(inside == in_order(value(link.small), value(link.large), strict));
      ++compared;
    }
  }
  CHECK(compared > 10'000);
}

TEST_CASE("a statement gives the sides that it can be solved for") {
  const Envelope both = Envelope::of(parse_statement("0.05*sqrt(x) < x - theta(x) <= 1.95*sqrt(x)"));
  CHECK(both.function == PrimeFunction::theta);
  CHECK((both.upper.value().strict && near(evaluate(both.upper.value().bound, {100}), "99.5")));
  CHECK((!both.lower.value().strict && near(evaluate(both.lower.value().bound, {100}), "80.5")));
  const auto refusal = [](const char* text) {
    return failure<Refusal>([&] { Envelope::of(parse_statement(text)); });
  };
  check_holds(refusal("x < 2*x"), "not about a function of the primes");
  for (const char* text :
       {"psi(x) < psi(x) + 1", "psi(x) + psi(x) < x", "abs(psi(x)) > 1", "log(log(x))*psi(x) < x",
        "psi(x)/(x - 3) < 2", "x^(1/(x - 3))*psi(x) < 1", "sqrt(psi(x)) < x"}) {
    check_holds(refusal(text), "cannot be solved");
  }
}

}  // namespace pntcert::testing
