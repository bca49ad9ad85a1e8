#include "tests/certs/rules/paper/trials.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

Trial lemma_10(const Fact& premise, const std::string& statement, const std::string& x0,
               const std::string& x1 = "inf") {
  return {{"lemma-10", x0, x1, {{"statement", statement}}}, {premise}};
}

// For psi, from one bound in x to another.
std::string by_lemma_10(const std::string& known, const std::string& wanted, const std::string& x0,
                        const std::string& x1 = "inf") {
  return lemma_10(inequality("E_psi(x) <= " + known, "2", "inf"), "E_psi(x) <= " + wanted, x0, x1).refusal();
}

}  // namespace

TEST_CASE("proposition-13-chebyshev") {
  // Python gives nu = 8.8381e-7 at exp(30), and 121.096 (1 + nu) = 121.096107026.
  const Trial trial{{"proposition-13-chebyshev", "exp(30)", "inf", {{"A", "121.0961071"}}},
                    {from("2", curve(psi, "121.096"))}};
  check_threshold(trial, "A", "121.0961070");
  CHECK(std::get<Inequality>(trial.apply()).statement.text() ==
        curve(theta, "121.0961071").statement().text());
  CHECK(on(with(trial, "A", "1e9"), "2.72", "inf").refusal() == "accepted");
  CHECK(on(with(trial, "A", "1e9"), "2.71", "inf").refuses("log x0 >= 1"));
  CHECK(with(trial, 0, from("exp(31)", curve(psi, "1"))).refuses("is needed on"));
  CHECK(with(trial, 0, from("2", curve(theta, "1"))).refuses("must be about psi"));
  CHECK(with(trial, 0, from("2", curve(psi, "1", "3/2", "-2"))).refuses("C > 0"));
  // With B = 0, C = 12 and R = 1, g rises up to log x = 144.
  const Trial steep = with(with(trial, "A", "1e99"), 0, from("2", curve(psi, "1", "0", "12", "1")));
  CHECK(on(steep, "exp(143.9)", "inf").refuses("B >= C^2/(8R)"));
  CHECK(on(steep, "exp(144.1)", "inf").refusal() == "accepted");

  Trial assuming = trial;
  assuming.assumptions = {assumption("psi-minus-theta", {{"epsilon", "0.01"}})};
  CHECK(assuming.refuses("assumes more"));
}

TEST_CASE("theorem-3") {
  const Trial trial{{"theorem-3", "exp(20000)", "inf", {{"A", "121.1021732"}}},
                    {anchor("41", "1"), from("2", curve(theta, "121.0961"))}};
  check_threshold(trial, "A", "121.1021731");
  CHECK(std::get<Inequality>(trial.apply()).statement.text() == curve(pi, "121.1021732").statement().text());
  CHECK(with(trial, 0, anchor("exp(20000)", "1e-40")).refuses("below what"));
  CHECK(with(trial, 0, anchor("exp(20001)", "0")).refuses("at least the anchor's point"));
  CHECK(with(trial, 1, from("42", curve(theta, "1"))).refuses("is needed on"));
  CHECK(with(trial, 1, Inequality{curve(theta, "1").statement(), range("2", "exp(30000)")})
            .refuses("is needed on"));
  CHECK(with(trial, 1, from("2", curve(psi, "1"))).refuses("must be about theta"));
  CHECK(with(trial, 1, from("2", curve(theta, "1", "1.499"))).refuses("B >= 3/2"));
  CHECK(with(trial, 1, from("2", curve(theta, "1", "3/2", "0"))).refuses("C > 0"));
  CHECK(with(trial, 1, from("2", curve(theta, "1", "1.56", "3", "1"))).refuses("B >= 1 + C^2/(16R)"));

  const Trial boundary = with(trial, 1, from("2", curve(theta, "1", "25/16", "3", "1")));
  CHECK(boundary.refusal() == "accepted");
  CHECK(with(boundary, 0, anchor("exp(2.24)", "1")).refuses("Lemma 12 needs"));
  CHECK(with(boundary, 0, anchor("exp(2.26)", "1")).refusal() == "accepted");
  CHECK(on(with(boundary, "A", "1e9"), "exp(6.24)", "inf").refuses("sqrt(log x1) >= 1 +"));
  CHECK(on(with(boundary, "A", "1e9"), "exp(6.26)", "inf").refusal() == "accepted");
}

TEST_CASE("remark-16") {
  // At x1 = x0 = exp(100), with B = 0, C = 2 and R = 1, mu = max(D exp(20), 1/89).
  const Trial trial{{"remark-16", "exp(100)", "inf", {{"A", "1.011236"}}},
                    {anchor("exp(100)", "0"), from("2", curve(theta, "1", "0", "2", "1"))}};
  check_threshold(trial, "A", "1.011235");
  check_threshold(with(with(trial, "A", "1.48517"), 0, anchor("exp(100)", "1e-9")), "A", "1.48516");
  CHECK(with(trial, 0, anchor("exp(101)", "0")).refuses("at least the anchor's point"));

  const auto of = [&](const char* B, const char* C) {
    return with(with(trial, "A", "1e9"), 1, from("2", curve(theta, "1", B, C, "1")));
  };
  CHECK(of("6.99", "2").refusal() == "accepted");
  CHECK(of("7.01", "2").refuses("B <= 2 +"));
  CHECK(of("-88.9", "2").refusal() == "accepted");
  CHECK(of("-89.1", "2").refuses("past the last maximum"));
  CHECK(of("102", "40.1").refuses("sqrt(log x1) >= C/(4 sqrt(R))"));
  CHECK(of("101", "39.9").refusal() == "accepted");
  CHECK(of("0", "-1").refuses("C > 0"));
}

TEST_CASE("astronomical parameters are refused, and do not hang") {
  const Trial curves{{"theorem-3", "exp(10^14)", "inf", {{"A", "2"}}},
                     {anchor("41", "1e999999999"), from("2", curve(theta, "1", "1e900"))}};
  CHECK(curves.refuses("below what"));
  const Trial cell{{"theta-to-pi", "exp(10)", "exp(10^14)", {{"bound", "1"}}},
                   {anchor("exp(10)", "1"), segment(theta, "exp(10)", "exp(10^14)", "1", "-1e999999999")}};
  CHECK(cell.refuses("below what"));
}

TEST_CASE("lemma-10 passes from the curve of Theorem 3 to Corollary 22") {
  // 121.107/5.5666305^1.5 = 9.2210559, and 2/sqrt(5.5666305) = 0.8476836337.
  const Inequality known = from("exp(20000)", curve(pi, "121.107"));
  const auto with_constants = [&](const std::string& A, const std::string& C) {
    return lemma_10(known, "abs(pi(x) - Li(x)) <= " + A + "*x*sqrt(log(x))*exp(-" + C + "*sqrt(log(x)))",
                    "exp(20000)");
  };
  CHECK(with_constants("9.2211", "0.84768363").refusal() == "accepted");
  CHECK(with_constants("9.221", "0.84768363").refuses("at the left end"));
  CHECK(with_constants("1e9", "0.84768364").refuses("decreases"));
  CHECK(on(with_constants("9.2211", "0.84768363"), "exp(19999)", "inf").refuses("whole range"));

  Trial of_claim{{"lemma-10", "exp(20000)", "inf"}, {known}};
  of_claim.claim.statement = "0.4298*x/log(x) > abs(Li(x) - pi(x))";
  CHECK(std::get<Inequality>(of_claim.apply()).statement.text() == of_claim.claim.statement);
}

TEST_CASE("lemma-10 reads a segment, a density curve and the corollaries") {
  // At exp(20) the segment is 0.01/e^2.5 = 0.00082085, and exp(-20/4) = 0.0067379.
  const Segment sloped = segment(pi, "exp(10)", "exp(30)", "0.01", "0.25");
  CHECK(lemma_10(sloped, "E_pi(x) <= 0.12183*x^(-1/4)", "exp(20)", "exp(30)").refusal() == "accepted");
  CHECK(lemma_10(sloped, "E_pi(x) <= 0.12182*x^(-1/4)", "exp(20)", "exp(30)").refuses("left end"));
  CHECK(lemma_10(sloped, "E_pi(x) <= x^(-1/3)", "exp(20)", "exp(30)").refuses("decreases"));
  // x^(1/4)/log(x)^2 falls up to log x = 8 only.
  CHECK(lemma_10(segment(pi, "exp(4)", "exp(9)", "0.01", "0.25"), "E_pi(x) <= 1/(8*pi)*log(x)^2*x^(-1/2)",
                 "exp(4)", "exp(7.9)")
            .refusal() == "accepted");
  CHECK(by_lemma_10("0.01*x^(-1/4)", "log(x)^2/sqrt(x)", "exp(4)", "exp(8.1)") != "accepted");

  // The constant is 2 exp(2.668 * 0.64) = 11.03053.
  const std::string density = "2*log(x)^1.5*exp(2.668*(0.8*log(x)^0.5)^2/log(x) - 0.8*log(x)^0.5)";
  CHECK(by_lemma_10(density, "11.031*log(x)^(3/2)*e^(-0.8*sqrt(log(x)))", "2") == "accepted");
  CHECK(by_lemma_10(density, "11.03*log(x)^(3/2)*e^(-0.8*sqrt(log(x)))", "2") != "accepted");
}

TEST_CASE("lemma-10 decides ties exactly") {
  CHECK(by_lemma_10("exp(-2*sqrt(log(x)/2))", "1.01*exp(-sqrt(2*log(x)))", "2") == "accepted");
  CHECK(by_lemma_10("exp(-2*sqrt(log(x)/2))", "9*exp(-sqrt((2 + 1e-60)*log(x)))", "2") != "accepted");
  // -u^2 + u - 1/4 touches 0 at u = 1/2.
  CHECK(by_lemma_10("exp(2*sqrt(log(x)))/x", "9*log(x)^(1/4)", "2") == "accepted");
  const Inequality known = from("2", curve(psi, "121.096"));
  const std::string side = known.statement.terms()[1].text();
  CHECK(lemma_10(known, "abs(psi(x) - x) <= x*" + side, "2").refusal() == "accepted");
  CHECK(lemma_10(known, "E_psi(x) < " + side, "2").refuses("left end"));
}

TEST_CASE("lemma-10 refuses what is not of its family") {
  const Segment tiny = segment(psi, "2", "inf", "1e-30");
  for (const char* statement : {"E_psi(x) <= 1 + 1/x",
                                "E_psi(x) <= log(log(x))",
                                "E_psi(x) <= x^pi",
                                "E_psi(x) <= 2^x",
                                "E_psi(x) <= exp(log(x)^(3/5))",
                                "E_psi(x) <= exp(pi*sqrt(log(x)))",
                                "E_psi(x) <= exp(x)",
                                "E_psi(x) <= exp(sqrt(2*log(x)) + sqrt(log(x)))",
                                "E_psi(x) <= sqrt(-x)^2",
                                "E_psi(x) <= -x",
                                "E_psi(x) <= 0*x",
                                "E_psi(x) >= 1",
                                "0 <= E_psi(x) <= 1",
                                "psi(x) - x <= x",
                                "E_psi(x) <= psi(x)",
                                "abs(psi(x) - 2*x) <= x",
                                "E_psi(2*x) <= 1",
                                "E_psi(n) <= 1",
                                "E_theta(x) <= 1",
                                "1 <= x"}) {
    CAPTURE(statement);
    CHECK(lemma_10(tiny, statement, "2").refusal() != "accepted");
  }
  CHECK(lemma_10(tiny, "E_psi(x) <= 1", "2").refusal() == "accepted");
  CHECK(
      lemma_10(inequality("psi(x) <= 2*x", "2", "inf"), "E_psi(x) <= 9", "2").refuses("upper bound on E_f"));
  CHECK(lemma_10(anchor("2", "1"), "E_psi(x) <= 9", "2").refuses("must be an inequality"));
}

TEST_CASE("lemma-10 accepts just the ratios that are seen to fall, for all signs of a, b and c") {
  Draw draw(21);
  int accepted = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Decimal a = trial % 3 == 0 ? Decimal() : draw.between(-0.5, 0.5);
    const Decimal b = draw.between(-6, 4), c = trial % 5 == 0 ? Decimal() : draw.between(-3, 3);
    const Decimal L0 = draw.of_size(0.7, 30);
    const bool is_bounded = trial % 2 == 0;
    const Decimal L1 = Decimal::near(is_bounded ? 4 * real(L0) : 1e9, 4);
    bool falls = true;
    const double first = std::sqrt(real(L0));
    const double last = std::sqrt(real(L1));
    for (int k = 0; first * std::pow(1.001, k - 1) < last; ++k) {
      const double at = std::min(first * std::pow(1.001, k), last);
      falls = falls && -real(a) * at * at + real(c) / 2 * at + real(b) <= 0;
    }
    const std::string known =
        "x^(-(" + a.text() + "))*log(x)^(" + b.text() + ")*exp((" + c.text() + ")*sqrt(log(x)))";
    CAPTURE(known);
    const std::string verdict =
        by_lemma_10(known, "1e30", "exp(" + L0.text() + ")", is_bounded ? "exp(" + L1.text() + ")" : "inf");
    CHECK((verdict == "accepted") == falls);
    accepted += falls ? 1 : 0;
  }
  CHECK((accepted > 60 && accepted < 240));
}
