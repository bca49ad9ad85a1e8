// The conversions as functions. Figures of ten digits or more are from mpmath at 60 digits, summing and
// subtracting as the paper writes it; shorter ones are the paper's unless a comment says otherwise.
#include <doctest/doctest.h>

#include "core/numbers/li.hpp"
#include "core/paper/asymptotic.hpp"
#include "core/paper/shape.hpp"
#include "core/paper/sloped.hpp"
#include "tests/core/paper/reference.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

Ball discrepancy_at_1e15() {
  const Point x = point("10^15");
  return discrepancy(SignedError::of_value(pi, x, 29844570422669),
                     SignedError::of_value(theta, x, ball("999999965752660.93984")));
}

}  // namespace

TEST_CASE("Lemma 10 has three cases, the third as its proof has it") {
  const ErrorShape g(Rational(1, 2), Rational(-3, 2), 2, Rational::parse("5.5666305"));
  CHECK(agrees(g(10), "0.0031095830731712996212"));
  CHECK(g.decreases_on(range("2", "inf")));

  // Corollary 11, with its boundary B = 1 + C^2/(16R) = 5/4.
  CHECK(ErrorShape(1, Rational(-1, 4), 2, 1).decreases_everywhere());
  CHECK_FALSE(ErrorShape(1, Rational(-249, 1000), 2, 1).decreases_everywhere());

  // -u^2 + u + 6 changes sign at u = 3.
  CHECK(ErrorShape(1, 6, 2, 1).decreases_on(range("exp(9.001)", "inf")));
  CHECK_FALSE(ErrorShape(1, 6, 2, 1).decreases_on(range("exp(8.999)", "inf")));

  // u - 3 changes sign at u = 3.
  const ErrorShape third(0, -3, 2, 1);
  CHECK(third.decreases_on(range("2", "exp(8.999)")));
  CHECK_FALSE(third.decreases_on(range("2", "exp(9.001)")));
  CHECK_FALSE(third.decreases_on(range("exp(10)", "inf")));
  CHECK(certainly_gt(third(11), third(10)));

  CHECK(refusal_of([] { ErrorShape(-1, 0, 1, 1); }) == "Lemma 10 needs a >= 0");
  CHECK(refusal_of([] { ErrorShape(1, 0, 0, 1); }) == "Lemma 10 needs C > 0");
  CHECK(refusal_of([] { ErrorShape(1, 0, 1, -1); }) == "Lemma 10 needs R > 0");
}

TEST_CASE("g decreases wherever Lemma 10 says so") {
  Draw draw(10);
  int shown = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Rational a = trial % 3 == 0 ? Rational(0) : draw.of_size(0.05, 2).rational();
    const Rational b = draw.between(-6, 4).rational();
    const ErrorShape g(a, b, draw.between(0.1, 4).rational(), 3);
    const Decimal from = draw.of_size(0.7, 50);
    const Decimal to = Decimal::near(2 * real(from), 4);
    if (!g.decreases_on({Point::at_log(from), Point::at_log(to)})) continue;
    ++shown;
    const Ball step = (to.ball() - from.ball()) / 20;
    for (int i = 0; i < 20; ++i)
      CHECK(certainly_gt(g(from.ball() + i * step), g(from.ball() + (i + 1) * step)));
  }
  CHECK(shown > 100);
}

TEST_CASE("the classical curves of Corollary 14 and Table 5") {
  CHECK(agrees(curve(theta, "121.0961")(log(Ball(2))), "2.62711752"));
  const auto rows = printed_table("table5");
  REQUIRE(rows.size() == 21);
  for (const auto& row : rows) {
    CAPTURE(row[0]);
    const Ball L = ball(row[0]);
    const Ball ratio = ball(row[1]) / curve(pi, "121.107")(L);
    CHECK((certainly_gt(ratio, 1) && certainly_lt(ratio, ball("1.0001"))));
    // Eight rows are over a unit above that curve. All agree with Corollary 22's, whose A is a little larger.
    CHECK(agrees(curve(pi, "9.2211", "3/2", "0.84768363", "1")(L), row[1]));
  }
}

TEST_CASE("the anchor term, its root and its crude bound") {
  CHECK(agrees(discrepancy_at_1e15(), "2.1087826416908536444e-9"));

  const Ball theta_37 = log(Ball(7420738134810));
  const Ball root = anchor_root(12, theta_37, 37, 41);
  CHECK(agrees(root, "40.787732519754119672"));
  CHECK(root.accuracy() > 100);
  CHECK(refusal_of([&] { anchor_root(12, theta_37, 37, 40); }).starts_with("the anchor term must go"));
  CHECK(refusal_of([&] {
          anchor_root(12, theta_37, ball("40.9"), 41);
        }).starts_with("the anchor term must go"));

  const SmallErrors errors(3000);
  for (int n = 2; n <= 3000; ++n) {
    CHECK(std::abs(errors.pi[n] - errors.theta[n]) < crude_discrepancy(Point::at(n)).approximate());
  }
}

TEST_CASE("mu of Theorem 3") {
  const Ball mu = mu_asymptotic(curve(theta, "121.0961"), point("40.787732519754119672"), ball("1e-18"),
                                point("exp(20000)"));
  CHECK(agrees(mu, "0.000050151562567837034955"));
  CHECK(certainly_lt(ball("121.0961") * (1 + mu), ball("121.103")));
  const ClassicalCurve unit = curve(theta, "1");
  CHECK(
      agrees(mu_asymptotic(unit, point("exp(7)"), ball("0.5"), point("exp(10)")), "0.34133247332339783571"));
  CHECK(agrees(mu_asymptotic(unit, point("exp(7)"), 14, point("exp(10^12)")), "1.00000042384249e-12"));
}

TEST_CASE("Remark 4, whose C is printed to five digits") {
  const Point x0 = point("exp(10^5)");
  const Ball sum =
      discrepancy(SignedError::of_segment(segment(pi, "exp(10^5)", "inf", "7.7825e-109"), x0),
                  SignedError::of_segment(segment(theta, "exp(10^5)", "inf", "7.7824e-109"), x0));
  CHECK(agrees(sum, "1.55649e-108"));
  const auto mu = [&](const char* C, const char* x1) {
    return mu_asymptotic(curve(theta, "23.14", "1.503", C), x0, sum, point(x1));
  };
  CHECK(agrees(mu("2.0429", "exp(10^5)"), "2228.53838967512"));
  CHECK(agrees(mu("2.043", "exp(10^5)"), "2258.60867906086"));         // the paper's 2252.31 lies between
  CHECK(agrees(mu("2.0429", "exp(100016)"), "0.000266334371043601"));  // the paper has 2.66336e-4
  CHECK(certainly_lt(ball("23.14") * (1 + mu("2.043", "exp(100016)")), ball("23.15")));
}

TEST_CASE("Lemma 12, Theorem 3 and Remark 16 lie above the integral that they bound") {
  Draw draw(16);
  int by_theorem = 0;
  int by_remark = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const ClassicalCurve eps{theta, 2, draw.between(-3, 4).rational(), draw.between(0.1, 6).rational(), 2};
    const Decimal from = draw.of_size(0.7, 40);
    const Decimal to = trial % 10 == 0 ? from : Decimal::near(real(from) + real(draw.of_size(0.1, 60)), 4);
    const Decimal start = trial % 2 == 0 ? Decimal() : draw.of_size(1e-6, 10);
    const Point x0 = Point::at_log(from);
    const Point x1 = Point::at_log(to);
    const auto log_eps = [B = eps.B.approximate(), C = eps.C.approximate()](double u) {
      return std::log(2) + B * std::log(u / 2) - C * std::sqrt(u / 2);
    };
    const auto holds = [&](decltype(mu_asymptotic)& formula) {
      return refusal_of([&] {
               const double mu = formula(eps, x0, start.ball(), x1).approximate();
               for (const double further : {0.0, 0.3, 1.0, 3.0, 10.0, 40.0}) {
                 CHECK(integrated_ratio(log_eps, real(from), real(start), real(to) + further) <
                       mu * 1.000001);
               }
             }) == "accepted";
    };
    by_theorem += holds(mu_asymptotic) ? 1 : 0;
    by_remark += holds(mu_small_b) ? 1 : 0;
    refusal_of([&] {
      const Ball scaled = theta_integral_bound(eps, {x0, x1}) * to.ball() / (x1.x() * eps(to.ball()));
      CHECK(integrated_ratio(log_eps, real(from), 0, real(to)) <= scaled.approximate());
    });
  }
  CHECK(by_theorem > 40);
  CHECK(by_remark > 150);
}

TEST_CASE("Remark 16 costs about 1/log x1, as Theorem 3 does") {
  for (const char* B : {"-5", "0", "1/4", "1.49"}) {
    for (const std::string L1 : {"20000", "1e12"}) {
      const Ball mu = mu_small_b(curve(theta, "1", B), point("41"), 1, point("exp(" + L1 + ")"));
      CHECK(certainly_gt(mu * ball(L1), 1));
      CHECK(certainly_lt(mu * ball(L1), ball("1.01")));
    }
  }
}

TEST_CASE("Proposition 17 gives the paper's formula, and holds for the primes") {
  const Segment buthe = segment(psi, "16", "1e19", "0.235", "0.5");
  const Segment small = segment(psi, "11", "16", "0.28", "0.5");
  const Segment beyond = segment(psi, "1e19", "inf", "2e-8");
  const Segment row = segment(psi, "exp(44)", "inf", "1.7144e-8");
  const EndValues ends = theta_from_psi(row, row.range, PsiCeiling::of({&beyond, &buthe, &small}, row.range));
  CHECK(agrees(ends.left, "1.7423134089950265943e-8"));
  CHECK(agrees(ends.right, "1.7423134089950265943e-8"));

  const SmallErrors errors(20000);
  const Segment nothing = segment(psi, "2", "inf", "0");
  for (int n = 2; n <= 20000; n += n < 200 ? 1 : 97) {
    const Point x = Point::at(n);
    CHECK(errors.psi[n] - errors.theta[n] <
          theta_from_psi(nothing, {x, x}, PsiCeiling::of({&small, &buthe}, {x, x})).left.approximate());
    if (n <= 11) CHECK(errors.psi[n] < 0);
  }
}

TEST_CASE("the integral of Lemma 19 keeps its digits where its terms cancel") {
  CHECK(agrees(scaled_integral(range("exp(100)", "exp(101)")), "0.00631089835908988071613011028966"));
  CHECK(agrees(scaled_integral(range("exp(3)", "exp(10^8)")), "1.00000002000000060000002e-8"));
  CHECK(
      agrees(scaled_integral(range("exp(10^12)", "exp(10^12 + 1)")), "6.32120558828454040080961959838e-13"));
  CHECK(agrees(scaled_integral(range("exp(10^12)", "exp(10^12 + 1e-9)")), "9.99999999500000000166667e-22"));
}

TEST_CASE("Remark 7 from the printed tables") {
  // The paper's 0.0197, 0.0165 and 0.0111 come from a finer table than it prints.
  std::vector<TableRow> rows{{point("10^15"), Decimal::parse("8.0729e-8")}};
  for (const char* name : {"table1", "table2", "table3"}) {
    for (const auto& row : printed_table(name)) {
      const Point from = point("exp(" + row.front() + ")");
      const std::string eps = row.back() == "1.9537e-9" ? "1.9537e-8" : row.back();
      if (from > rows.back().from && from <= point("exp(100)")) rows.push_back({from, Decimal::parse(eps)});
    }
  }
  Ball carried = discrepancy_at_1e15();
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    carried = discrepancy_after(carried, rows[i].eps.ball(), {rows[i].from, rows[i + 1].from});
  }
  const auto mu = [&](const char* x2) {
    return mu_numerical(carried, rows.back().eps.ball(), range("exp(100)", x2));
  };
  CHECK(agrees(mu("inf"), "0.01990106"));
  CHECK(agrees(mu("exp(104.7)"), "0.01990106"));
  CHECK(agrees(mu("exp(101)"), "0.01655993"));
  CHECK(agrees(mu("exp(100.1)"), "0.01120065"));
}

TEST_CASE("f still rises at x1 log x1") {
  for (const std::string L1 : {"1.001", "1.5", "2.64", "5", "20", "1e4", "1e12"}) {
    const std::string turn = "exp(" + L1 + " + log(" + L1 + "))";
    const Precision precision(256);
    CHECK(certainly_lt(scaled_integral(range("exp(" + L1 + ")", turn)) * (point(turn).log_x() - 1), 1));
  }
}

TEST_CASE("Theorem 6 and the sloped cell lie above the integral that they bound") {
  Draw draw(6);
  for (int trial = 0; trial < 200; ++trial) {
    const Decimal from = draw.of_size(3, 300);
    const Decimal to = Decimal::near(real(from) + real(draw.of_size(0.01, 40)), 7);
    const Range cell{Point::at_log(from), Point::at_log(to)};
    const bool flat = trial % 2 == 0;
    const Segment eps{theta, cell, Decimal(1), flat ? Decimal() : draw.between(-0.5, 0.6)};
    const Decimal start = draw.of_size(1e-5, 100);
    const double L0 = real(from);
    const auto log_eps = [L0, slope = real(eps.slope)](double u) { return slope * (L0 - u); };
    const auto delta = [&](double L) {
      return std::exp(log_eps(L)) * integrated_ratio(log_eps, L0, real(start), L);
    };

    const SlopedCell sloped(eps, cell, start.ball());
    CHECK(delta(real(to)) < sloped.discrepancy_at_end().approximate() * 1.0000001);
    std::vector<EndValues> bounds = sloped.pi_bounds();
    if (flat) {
      CHECK(discrepancy_after(start.ball(), 1, cell).approximate() == doctest::Approx(delta(real(to))));
      const Ball by_theorem = 1 + mu_numerical(start.ball(), 1, cell);
      bounds.push_back({by_theorem, by_theorem});
    }
    for (const double t : {0.0, 0.02, 0.1, 0.3, 0.6, 1.0}) {
      const double L = L0 + t * (real(to) - L0);
      const double largest = std::exp(log_eps(L)) + delta(L);
      for (const EndValues& ends : bounds) {
        const double line = std::pow(ends.left.approximate(), 1 - t) * std::pow(ends.right.approximate(), t);
        CHECK(largest < line * 1.0000001);
      }
    }
  }
}
