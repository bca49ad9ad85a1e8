#include "core/walk/values.hpp"

#include <array>

#include "core/walk/written.hpp"
#include "tests/core/walk/walks.hpp"

using namespace pntcert;
using namespace pntcert::testing;

TEST_CASE("every function has its value at a point, to any precision") {
  PrimeSieve primes;
  PrimeValues values(primes);
  // By PARI/GP.
  for (const auto& [text, value] :
       std::vector<std::array<std::string, 2>>{{"sum(1/p, p <= 10^6)", "2.887328099567672712348"},
                                               {"sum(log(p)/p, p <= 10^6)", "12.48358539623919462347"},
                                               {"sum(Lambda(n)/n, n <= 10^6)", "13.23789253099450116681"},
                                               {"prod(1 - 1/p, p <= 10^6)", "0.04063821017164837663576"}}) {
    const Expr expr = parse_expression(text);
    CAPTURE(expr.text());
    CHECK(certainly_lt(abs(values.precise(expr) - ball(value)), ball("1e-20")));
    CHECK(certainly_lt(abs(values.rough(expr) - ball(value)), ball("1e-20")));
    const Precision precision(400);
    CHECK(values.precise(expr).accuracy() > 390);
  }
  CHECK(values.exact(parse_expression("sum(p, p <= 10^6)")) == Rational(37550402023));
  CHECK(values.exact(parse_expression("prime(pi(10^6) + 1)")) == Rational(1000003));
  CHECK(values.exact(parse_expression("sum(1/p^2, p <= 4)")) == Rational(13, 36));
  CHECK_FALSE(values.precise(parse_expression("prime(2.5)")).is_finite());
  CHECK_FALSE(values.exact(parse_expression("0*prime(0)")));

  NodePool pool;
  const Node* step = propose_value(pool, primes, PrimeFunction::pi, Point::at(1000));
  CHECK(step->params.at("statement") == "168 <= pi(x) <= 168");
  CHECK(propose_value(pool, primes, PrimeFunction::product, Point::at(1000)) != nullptr);
  CHECK(propose_value(pool, primes, PrimeFunction::product, Point::parse("10^13")) == nullptr);
}

TEST_CASE("a function in a residue class has its value at a point") {
  PrimeSieve primes;
  PrimeValues values(primes);
  // OEIS A091098 and A091099, the primes 1 and 3 mod 4 below 10^n. The second two come from the pieces.
  for (const auto& [text, count] : std::vector<std::pair<std::string, long>>{{"pi(10^6; 4, 1)", 39175},
                                                                             {"pi(10^6; 4, -1)", 39322},
                                                                             {"pi(10^8; 4, 1)", 2880504},
                                                                             {"pi(10^8; 4, 3)", 2880950},
                                                                             {"pi(10^8; 4, 2)", 1},
                                                                             {"pi(10^8; 4, 0)", 0},
                                                                             {"pi(10^6; 10^18, 999983)", 1},
                                                                             {"pi(100; 1, 0)", 25}}) {
    const Expr expr = parse_expression(text);
    CAPTURE(expr.text());
    CHECK(values.exact(expr) == Rational(count));
  }
  CHECK(values.exact(parse_expression("sum(1/p, p <= 11; 4, 3)")) == Rational(131, 231));
  CHECK(values.exact(parse_expression("prod(1 - 1/p, p <= 13; 4, 1)")) == Rational(48, 65));
  // 3, 7, 11, 19, 23 and 27.
  CHECK(values.precise(parse_expression("exp(psi(30; 4, 3))")).contains(3 * 7 * 11 * 19 * 23 * 3));
  for (const std::string f : {"theta(", "psi(", "sum(1/p, p <= ", "sum(Lambda(n)/n, n <= "}) {
    CAPTURE(f);
    const auto at = [&](const char* residue) { return values.rough(parse_expression(f + "10^8" + residue)); };
    const Ball rest = at("; 3, 0)") + at("; 3, 1)") + at("; 3, 2)") - at(")");
    CHECK(rest.contains(0));
    CHECK(certainly_lt(abs(rest), ball("1e-6")));
  }
}

TEST_CASE("two arguments past 2^64 are not taken for one") {
  PrimeSieve primes;
  PrimeValues values(primes);
  CHECK_FALSE(written_out(values, {parse_expression("theta(10^30)"), parse_expression("theta(10^40)")}));
}
