#include "tests/certs/rules/paper/trials.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

Assumption psi_minus_theta() { return assumption("psi-minus-theta", {{"epsilon", "1.93378e-8"}}); }

}  // namespace

TEST_CASE("proposition-17") {
  const Trial trial{{"proposition-17", "exp(44)", "inf", {{"bound", "1.7424e-8"}}},
                    {segment(psi, "exp(44)", "inf", "1.7144e-8"),
                     segment(psi, "11", "1e19", "0.28343", "0.5"), segment(psi, "1e19", "inf", "2e-8")},
                    {assumption("costa-pereira")}};
  check_threshold(trial, "bound", "1.7423e-8");
  CHECK(std::get<Segment>(trial.apply()).function == theta);
  CHECK(with(trial, 2, segment(psi, "1e19", "inf", "0.01")).refuses("below what"));
  CHECK(with(trial, 1, segment(psi, "11", "1e19", "100", "0.5")).refuses("below what"));
  // Below a slope of 1/2 a premise counts as flat.
  CHECK(with(trial, 1, segment(psi, "11", "1e19", "0.28343", "0.499")).refuses("below what"));
  CHECK(with(trial, 0, segment(theta, "exp(44)", "inf", "1e-8")).refuses("must be about psi"));
  CHECK(with(trial, 0, segment(psi, "exp(45)", "inf", "1e-8")).refuses("is needed on"));
  CHECK(with(trial, 2, segment(theta, "1e19", "inf", "2e-8")).refuses("segment for psi"));
  CHECK(with(trial, 2, anchor("2", "1")).refuses("segment for psi"));
  CHECK(with(trial, 1, segment(psi, "11", "1e19", "1e-9", "-0.01")).refuses("do not increase"));
  CHECK(with(trial, 1, segment(psi, "12", "1e19", "0.28", "0.5")).refuses("all of [11, sqrt(x)]"));
  CHECK(with(trial, 2, segment(psi, "2e19", "inf", "2e-8")).refuses("all of [11, sqrt(x)]"));

  Trial short_ceiling = trial;
  short_ceiling.premises.pop_back();
  CHECK(short_ceiling.refuses("all of [11, sqrt(x)]"));
  CHECK(on(short_ceiling, "exp(44)", "1e38").refusal() == "accepted");
  CHECK(on(short_ceiling, "exp(44)", "1e38 + 1").refuses("all of [11, sqrt(x)]"));

  // At exp(45) the formula gives 1.73133e-8.
  check_threshold(with(on(trial, "exp(44)", "exp(45)"), "slope", "0.0063"), "slope", "0.0065");

  Trial unassumed = trial;
  unassumed.assumptions.clear();
  CHECK(unassumed.refuses("costa-pereira"));
}

TEST_CASE("proposition-13") {
  const Trial trial{{"proposition-13", "exp(30)", "inf", {{"A", "121.0960768"}}},
                    {from("2", curve(psi, "121.096"))},
                    {psi_minus_theta()}};
  check_threshold(trial, "A", "121.0960767");
  CHECK(std::get<Inequality>(trial.apply()).statement.text() ==
        curve(theta, "121.0960768").statement().text());
  CHECK(on(with(trial, "A", "1e9"), "exp(6.99)", "inf").refuses("log x0 >= 7"));
  CHECK(with(trial, 0, from("exp(31)", curve(psi, "1"))).refuses("is needed on"));
  CHECK(with(trial, 0, from("2", curve(theta, "1"))).refuses("must be about psi"));
  CHECK(with(trial, 0, from("2", curve(psi, "1", "3/2", "-2"))).refuses("C > 0"));
  // With B = 0, C = 12 and R = 1, g rises up to log x = 144.
  const Trial steep = with(with(trial, "A", "1e99"), 0, from("2", curve(psi, "1", "0", "12", "1")));
  CHECK(on(steep, "exp(143.9)", "inf").refuses("B >= C^2/(8R)"));
  CHECK(on(steep, "exp(144.1)", "inf").refusal() == "accepted");

  Trial other = trial;
  other.assumptions = {assumption("psi-minus-theta", {{"epsilon", "0.01"}})};
  CHECK(other.refuses("below what"));
  other.assumptions.clear();
  CHECK(other.refuses("psi-minus-theta"));
}
