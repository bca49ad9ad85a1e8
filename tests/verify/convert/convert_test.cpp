// Conversions of a user's bound from end to end, each through the auditor.
#include "verify/convert/convert.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "app/read/job.hpp"
#include "certs/audit/audit.hpp"
#include "tests/core/paper/reference.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

using Rows = std::vector<std::vector<std::string>>;

struct Converter {
  PrimeSieve primes;
  Engine engine{primes};
  Inputs inputs = load_inputs("published");
  ConvertOptions options;

  CurveConversion of(const ClassicalCurve& given, const std::string& x0, const std::string& x1 = "") {
    return convert_curve(engine, inputs, given, point(x0),
                         x1.empty() ? std::nullopt : std::optional(point(x1)), options);
  }

  TableConversion of(PrimeFunction f, const Rows& rows, long split = 1) {
    return convert_table(engine, inputs, f, rows, split, options);
  }

  // The ids of what the certificate assumes, once the auditor has accepted it.
  std::string assumed(const Decision& decision) {
    const Audit replay = audit(decision.certificate, primes);
    REQUIRE_MESSAGE(replay.accepted, replay.rejection);
    std::string ids;
    for (const Assumption& assumption : replay.assumptions) ids += assumption.id() + " ";
    return ids;
  }

  bool fails(const std::string& reason, const ClassicalCurve& given, const std::string& x0,
             const std::string& x1 = "") {
    try {
      of(given, x0, x1);
    } catch (const InputError& error) {
      return std::string(error.what()).find(reason) != std::string::npos;
    }
    return false;
  }
};

}  // namespace

TEST_CASE_FIXTURE(Converter, "Corollaries 14 and 21 from the curve for psi") {
  const CurveConversion result = of(curve(psi, "121.096"), "exp(30)", "exp(20000)");
  CHECK(assumed(result.decision) == "given-curve ");
  CHECK(result.theta.value().cost.text() == "6.338094e-7");
  CHECK(result.theta.value().curve.A.text() == "121.0961");
  CHECK(result.pi.value().cost.text() == "5.015157e-5");
  CHECK(result.decision.certificate.claim.statement == curve(pi, "121.1022").statement().text());
  CHECK(result.decision.certificate.claim.from == "exp(20000)");

  options.target = theta;
  const CurveConversion early = of(curve(psi, "121.096"), "2");
  CHECK(early.decision.certificate.claim.from == "exp(7)");
  CHECK_FALSE(early.pi);
}

TEST_CASE_FIXTURE(Converter, "the anchor that is chosen for a curve") {
  const CurveConversion root = of(curve(theta, "121.0961"), "2", "exp(20000)");
  CHECK(root.anchor.value().kind == AnchorKind::root);
  CHECK(root.anchor.value().fact.x.text() == "40.787732519754119672");
  CHECK(root.pi.value().cost.text() == "5.015157e-5");

  const CurveConversion computed = of(curve(theta, "9", "-1"), "100");
  CHECK(computed.anchor.value().kind == AnchorKind::computed);
  CHECK(agrees(computed.anchor.value().fact.discrepancy.ball(), "0.02521988"));
  CHECK(computed.pi.value().rule == "remark-16");
  CHECK(assumed(computed.decision) == "given-curve ");
}

TEST_CASE_FIXTURE(Converter, "Remark 4 with an anchor that the inputs bound") {
  inputs = load_inputs("zeros");
  const CurveConversion result = of(curve(theta, "23.14", "1.503", "2.0429"), "exp(10^5)", "exp(100016)");
  CHECK(result.anchor.value().kind == AnchorKind::bounded);
  CHECK(assumed(result.decision).find("zero-density") != std::string::npos);
  CHECK(result.pi.value().curve.A < Rational::parse("23.15"));
  CHECK(result.pi.value().curve.A > Rational::parse("23.145"));
}

TEST_CASE_FIXTURE(Converter, "by default x1 is late enough for a crude anchor to have faded") {
  inputs = load_inputs("none");
  // Chebyshev's bound needs no input.
  const CurveConversion bounded = of(curve(theta, "1"), "exp(100)");
  CHECK(bounded.anchor.value().kind == AnchorKind::bounded);
  CHECK(assumed(bounded.decision) == "given-curve ");
  options.anchor = AnchorKind::crude;
  const CurveConversion result = of(curve(theta, "1"), "exp(100)");
  CHECK(result.anchor.value().kind == AnchorKind::crude);
  CHECK(result.pi.value().from < point("exp(120)"));
  CHECK(result.pi.value().cost < Decimal::parse("0.02"));

  inputs = load_inputs("published");
  options.anchor = AnchorKind::automatic;
  const CurveConversion far = of(curve(psi, "1"), "exp(10^12)");
  CHECK(far.theta.value().cost < Decimal::parse("1e-1000000"));
  CHECK(far.pi.value().cost < Decimal::parse("2e-12"));
}

TEST_CASE_FIXTURE(Converter, "a cited anchor takes the values that the inputs have") {
  const auto value = [](const char* id, const char* statement) {
    return Assumption({id, "bound", statement, "FKS2", "10^15", "10^15"});
  };
  inputs = std::make_shared<const InputSet>(
      InputSet{"values",
               "",
               {value("given-curve", "999999965752660.939839 <= theta(x) <= 999999965752660.939841"),
                value("count", "29844570422669 <= pi(x) <= 29844570422669")}});
  options.anchor = AnchorKind::cited;
  const CurveConversion result = of(curve(theta, "121.0961"), "2");
  CHECK(agrees(result.anchor.value().fact.discrepancy.ball(), "2.10878264e-9"));
  CHECK(assumed(result.decision) == "given-curve count given-curve-2 ");
  CHECK(fails("cites no value", curve(theta, "1"), "10^16"));

  // A row that starts before the anchor gets no bound for pi, but carries the anchor on.
  const TableConversion table = of(theta, {{"exp(34)", "8.0729e-8"}, {"exp(35)", "4.8965e-8"}});
  CHECK_FALSE(table.rows[0].pi);
  CHECK(table.decision.certificate.claim.from == "exp(35)");
  CHECK_THROWS_AS(of(theta, {{"exp(34)", "8.0729e-8"}}), InputError);
}

TEST_CASE_FIXTURE(Converter, "a request that misses a hypothesis names it") {
  CHECK(fails("must be positive", curve(theta, "0"), "2"));
  CHECK(fails("must be positive", curve(theta, "1", "1", "0"), "2"));
  CHECK(fails("must be positive", curve(theta, "1", "1", "1", "0"), "2"));
  CHECK(fails("must be finite", curve(theta, "1"), "inf"));
  CHECK(fails("must be finite", curve(theta, "1"), "2", "inf"));
  CHECK(fails("lies before the anchor", curve(theta, "1"), "100", "99"));
  CHECK(fails("Remark 16 needs x1 past", curve(theta, "1", "-50"), "2", "100"));
  CHECK(fails("cannot be converted", curve(pi, "1"), "2"));
  options.anchor = AnchorKind::root;
  CHECK(fails("where the bound for theta starts", curve(psi, "121.096"), "2"));
  options.anchor_at = point("100");
  CHECK(fails("takes no other", curve(theta, "1"), "2"));
}

TEST_CASE_FIXTURE(Converter, "a conversion needs no assumption but the given bound") {
  inputs = load_inputs("none");
  CHECK(assumed(of(curve(psi, "121.096"), "exp(30)", "exp(20000)").decision) == "given-curve ");
  options.target = theta;
  CHECK(of(curve(psi, "121.096"), "exp(30)").theta.value().curve.A.text() == "121.0961");
  // At the least B of Proposition 13, and where its nu is far below the digits of A.
  CHECK(assumed(of(curve(psi, "1", "1/2", "2", "1"), "2").decision) == "given-curve ");
  CHECK(assumed(of(curve(psi, "1"), "exp(10^9)").decision) == "given-curve ");
  // 1e-9 + log 4 (e^-22 + e^(-88/3) + e^-35.2) = 1.386955e-9.
  const TableConversion table = of(psi, {{"exp(44)", "1e-9"}});
  CHECK(assumed(table.decision) == "given-table ");
  CHECK(agrees(table.rows.front().theta.ball(), "1.38696e-9"));
}

TEST_CASE_FIXTURE(Converter, "a curve that is proved first is not assumed") {
  options.prove = true;
  const CurveConversion result = of(curve(theta, "122"), "2", "exp(20000)");
  CHECK(assumed(result.decision).find("given") == std::string::npos);
  CHECK(result.pi.value().curve.A.text() == "122.0062");

  const CurveConversion false_curve = of(curve(theta, "0.01"), "2", "exp(20000)");
  CHECK(false_curve.decision.verdict() == Verdict::refuted);
  CHECK_FALSE(false_curve.pi);
}

TEST_CASE_FIXTURE(Converter, "Table 2's column for theta follows from its column for psi") {
  Rows given;
  std::vector<std::string> printed;
  for (const auto& row : printed_table("table2")) {
    if (row[5] == "1.9537e-9") continue;  // misprinted
    given.push_back({"exp(" + row[0] + ")", row[4]});
    printed.push_back(row[5]);
  }
  options.target = theta;
  options.digits = 9;
  const TableConversion result = of(psi, given);
  CHECK(assumed(result.decision).find("costa-pereira") == std::string::npos);
  REQUIRE(result.rows.size() == 32);
  for (std::size_t i = 0; i < printed.size(); ++i) CHECK(agrees(result.rows[i].theta.ball(), printed[i]));
}

TEST_CASE_FIXTURE(Converter, "a table for theta gives Theorem 6's mu, and Corollary 8 over its cells") {
  Rows given;
  for (const char* name : {"table2", "table3"}) {
    for (const auto& row : printed_table(name)) {
      if (row.back() != "1.9537e-9" && given.size() < 57)
        given.push_back({"exp(" + row[0] + ")", row.back()});
    }
  }
  REQUIRE(given.back()[0] == "exp(100)");
  options.anchor = AnchorKind::crude;
  CHECK(agrees(of(theta, given).rows.back().mu.value().ball(), "0.0199011"));

  given.push_back({"exp(101)", "1e-12"});
  const TableConversion whole = of(theta, given);
  CHECK(agrees(whole.rows[56].mu.value().ball(), "0.0165599"));
  const TableConversion split = of(theta, given, 10);
  CHECK(agrees(split.rows[56].mu.value().ball(), "0.0112007"));
  CHECK(assumed(split.decision) == "given-table ");
  CHECK_THROWS_AS(of(theta, given, 10'000), LimitError);
}

TEST_CASE_FIXTURE(Converter, "each row of a converted table holds to infinity") {
  // A wide cell costs more than a narrow one, and a row may be weaker than the one before.
  const TableConversion result = of(theta, {{"2", "1"}, {"100", "0.3"}, {"101", "0.4"}, {"exp(50)", "0.3"}});
  CHECK(assumed(result.decision) == "given-table ");
  CHECK_FALSE(result.rows[0].pi);
  CHECK(result.rows[2].theta.text() == "0.3");
  CHECK(result.rows[1].mu < result.rows[2].mu);
  CHECK(result.rows[1].pi == result.rows[2].pi);
}

TEST_CASE_FIXTURE(Converter, "a table that is proved first is not assumed") {
  options.prove = true;
  CHECK(assumed(of(psi, {{"1000", "0.04"}, {"exp(50)", "2e-9"}}).decision).find("given") ==
        std::string::npos);
  const TableConversion too_strong = of(psi, {{"1000", "0.04"}, {"exp(50)", "2e-15"}});
  CHECK(too_strong.decision.verdict() == Verdict::undecided);
  CHECK(too_strong.rows.empty());
}

// From exp(30) to exp(100) the bound for theta falls from 4.08e-7 to 1e-7, and Theorem 6 keeps the first.
TEST_CASE_FIXTURE(Converter, "a table says what the printed theorem loses, if that is much") {
  const Rows coarse{{"exp(20)", "1e-4"}, {"exp(30)", "1e-7"}, {"exp(100)", "1e-11"}};
  const std::optional<TableConversion::Loss> loss = of(psi, coarse).loss;
  REQUIRE(loss);
  CHECK(loss->from.text() == "exp(100)");
  CHECK(loss->factor.ball().approximate() == doctest::Approx(4.08).epsilon(0.06));
  CHECK_FALSE(of(psi, coarse, 100).loss);
}

TEST_CASE_FIXTURE(Converter, "a curve takes Proposition 13 as a rule where that keeps the digits of A") {
  const auto by_rule = [&](const std::string& x0) {
    const CurveConversion result = of(curve(psi, "121.096"), x0);
    CHECK(result.theta.value().curve.A.text() == "121.0961");
    return std::ranges::count(result.decision.certificate.steps, "proposition-13-chebyshev", &Step::rule) ==
           1;
  };
  CHECK(by_rule("exp(33)"));
  CHECK_FALSE(by_rule("exp(30)"));
}
