#include "tests/certs/rules/paper/trials.hpp"

using namespace pntcert;
using namespace pntcert::testing;

TEST_CASE("crude-anchor") {
  const Trial trial{{"crude-anchor", "2", "2", {{"discrepancy", "1.3863"}}}};
  check_threshold(trial, "discrepancy", "1.3862");
  CHECK(on(trial, "2", "3").refuses("one point"));
}

TEST_CASE("anchor, computed") {
  const auto at = [](const std::string& x, const std::string& discrepancy) {
    return Trial{{"anchor", x, x, {{"discrepancy", discrepancy}}}};
  };
  check_threshold(at("2", "1.0000001"), "discrepancy", "0.9999999");
  check_threshold(at("100", "0.025219878"), "discrepancy", "0.025219877");
  check_threshold(at("exp(7)", "0.014728974"), "discrepancy", "0.014728973");
  check_threshold(at("40.787732519754119672", "1e-19"), "discrepancy", "0");
  CHECK(on(at("2", "9"), "2", "3").refuses("one point"));
  CHECK(at("sqrt(2)*sqrt(2)*sqrt(3)*sqrt(3) + sqrt(5) - sqrt(5)", "9")
            .refuses("cannot be told from an integer"));
  CHECK_THROWS_AS(at("10^18", "9").apply(), LimitError);
  CHECK_THROWS_AS(at("exp(10^12)", "9").apply(), LimitError);
}

TEST_CASE("anchor, cited or bounded") {
  const Trial cited{
      {"anchor", "10^15", "10^15", {{"discrepancy", "2.1087827e-9"}}},
      {inequality("999999965752660.939839 <= theta(x) <= 999999965752660.939841", "1e15", "1e15"),
       inequality("29844570422669 <= pi(x) <= 29844570422669", "1e15", "1e15")}};
  check_threshold(cited, "discrepancy", "2.1087826e-9");
  CHECK(with(cited, 0, inequality("theta(x) < x", "2", "1e19")).refuses("both sides"));
  CHECK(with(cited, 0, inequality("theta(x) > x/2", "9", "1e19")).refuses("both sides"));
  CHECK(with(cited, 0, segment(psi, "2", "inf", "1")).refuses("no premise about psi"));
  CHECK(with(cited, 0, segment(pi, "2", "inf", "1")).refuses("at most one premise"));
  CHECK(with(cited, 0, segment(theta, "2", "1e14", "1")).refuses("is needed on"));
  CHECK(with(cited, 0, anchor("1e15", "1")).refuses("must be an inequality or a segment"));

  // The worse of the two ends counts, whichever it is. theta(100) = 83.7284 and pi(100) = 25.
  const Trial low{{"anchor", "100", "100", {{"discrepancy", "0.1121"}}},
                  {inequality("70 < theta(x) < 84", "100", "100")}};
  check_threshold(low, "discrepancy", "0.112");
  check_threshold(with(with(low, "discrepancy", "0.188"), 0, inequality("83 < theta(x) < x", "100", "100")),
                  "discrepancy", "0.1879");

  const Trial remark_4{
      {"anchor", "exp(10^5)", "exp(10^5)", {{"discrepancy", "1.5564901e-108"}}},
      {segment(theta, "exp(10^5)", "inf", "7.7824e-109"), segment(pi, "exp(90000)", "inf", "7.7825e-109")}};
  check_threshold(remark_4, "discrepancy", "1.5564899e-108");
}
