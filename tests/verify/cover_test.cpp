#include <doctest/doctest.h>

#include <cmath>
#include <random>

#include "app/read/job.hpp"
#include "tests/support.hpp"
#include "verify/engine/engine.hpp"
#include "verify/engine/sharpen.hpp"

namespace pntcert::testing {
namespace {

Engine& engine() {
  static PrimeSieve primes;
  static Engine shared(primes);
  return shared;
}

const Inputs& zeros() {
  static const Inputs inputs = load_inputs("zeros");
  return inputs;
}

Decision decide(const std::string& statement, const std::string& from, const std::string& to = "inf",
                const Inputs& inputs = zeros()) {
  return engine().decide({"", statement, from, to}, inputs);
}

std::string error_of(const std::string& statement, const std::string& from, const std::string& to = "inf") {
  try {
    decide(statement, from, to);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

double log_of(const std::string& point) { return Point::parse(point).approximate_log(); }

}  // namespace

TEST_CASE("published inequalities are proved however they are arranged") {
  const std::vector<std::vector<std::string>> claims{
      // Rosser and Schoenfeld, Illinois J. Math. 6 (1962).
      {"x/(log(x) - 1/2) < pi(x) < x/(log(x) - 3/2)", "67"},
      {"log(x) - 3/2 < x/pi(x)", "5"},
      {"pi(x)*(log(x) - 1/2) - x > 0", "67"},
      {"theta(x)/x - 1 < 1/(2*log(x))", "2"},
      {"1 - theta(x)/x < 1/log(x)", "41"},
      // Broadbent, Kadiri, Lumley, Ng and Wilk, Math. Comp. 90 (2021), which needs theta <= psi at 10^19.
      {"theta(x) <= (1 + 1.93378e-8)*x", "2"},
      // Consequences of these, and the classical bound on the primorial.
      {"log(theta(x)/x) <= 1/(2*log(x))", "2"},
      {"theta(x) <= x*exp(1/log(x))", "2"},
      {"(theta(x) - x)^2 <= (x/log(x))^2", "41"},
      {"exp(theta(x)) <= 4^x", "2"}};
  for (const std::vector<std::string>& claim : claims) {
    CAPTURE(claim[0]);
    CHECK(decide(claim[0], claim[1]).verdict() == Verdict::proved);
  }
}

TEST_CASE("one-sided facts serve up to 10^19 and no further") {
  for (const char* statement : {"theta(x) < x", "pi(x) < li(x)"}) {
    CHECK(decide(statement, "2", "1e19").verdict() == Verdict::proved);
    const Decision beyond = decide(statement, "2", "1.0001e19");
    REQUIRE(beyond.certificate.gaps.size() == 1);
    CHECK(beyond.certificate.gaps[0].from == "10^19");
  }
}

TEST_CASE("a pole or an undefined point is bad input, with its place") {
  CHECK(mentions(error_of("pi(x) >= x/(log(x) - 1)", "2"), "has a pole near x = 2.71828"));
  CHECK(mentions(error_of("pi(x) <= x/(log(x) - 1.5)", "exp(1.5)"), "has a pole at x = exp(1.5)"));
  CHECK(mentions(error_of("psi(x) <= 2*x + 1/(log(x) - 5000)^2", "2"), "pole near x = exp(5000)"));
  CHECK(mentions(error_of("psi(x) <= 2*x + sqrt(100 - log(x))", "2"), "is undefined beyond x = exp(100)"));
  CHECK(mentions(error_of("psi(x) <= x*sqrt(log(log(x)))", "2"), "is undefined at x = 2"));
  CHECK(mentions(error_of("1/(pi(x) - 5) <= 2", "2", "100"), "undefined"));
}

// pi(10^13) = 346065536839 (OEIS A006880).
TEST_CASE("a count of the primes refutes a claim on pi past the sieve limit") {
  const Decision decision = decide("pi(x) > 346065536839", "1e13", "2e13");
  REQUIRE(decision.verdict() == Verdict::refuted);
  CHECK(decision.counterexample->x.text() == "1e13");
  CHECK(decision.certificate.assumptions.empty());
}

TEST_CASE("an undecided claim says why") {
  const auto reason = [](const Decision& decision) { return decision.certificate.gaps.at(0).reason; };
  CHECK(mentions(reason(decide("pi(pi(x)) <= x", "1e20")), "a term inside another"));
  CHECK(mentions(reason(decide("prime(2*n) >= prime(n)", "1e20")), "n plus or minus a whole number"));
  CHECK(mentions(reason(decide("abs(psi(x) - x) >= 1", "1e20", "1e21")), "cannot be solved for psi(x)"));
  const Decision far = decide("theta(x) < x", "2e12", "3e13", load_inputs("none"));
  CHECK(mentions(reason(far), "the bounds on theta from the inputs are too weak"));
  CHECK(mentions(reason(far), "--sieve-limit 3e13, in about"));
}

// Table 3 of FKS2 has 1.5907e-12 at log x = 1000, and the bound first falls to 1e-12 between its rows for
// 2100 and 2150.
TEST_CASE("a gap has its ends and its factor") {
  const Decision decision = decide("E_psi(x) <= 1e-12", "exp(1000)");
  REQUIRE(decision.certificate.gaps.size() == 1);
  const Gap& gap = decision.certificate.gaps[0];
  CHECK(gap.from == "exp(1000)");
  CHECK(log_of(gap.to) > 2100);
  CHECK(log_of(gap.to) < 2150);
  CHECK(std::stod(gap.factor) == doctest::Approx(1.5907).epsilon(1e-3));
}

// E_psi(113) = (117.38672527 - 113)/113 = 0.03882058, and pi(113) = 30 against Li(113) = 31.87.
TEST_CASE("the margin is found among the primes, on either side of the main term") {
  const std::optional<Margin> above = decide("psi(x) <= 1.04*x", "2").margin;
  REQUIRE(above);
  CHECK(above->log_x == doctest::Approx(std::log(113)));
  CHECK(above->log_ratio == doctest::Approx(std::log(0.04 / 0.03882058)));
  const std::optional<Margin> below = decide("pi(x) <= 1.25506*x/log(x)", "2").margin;
  REQUIRE(below);
  CHECK(below->log_x == doctest::Approx(std::log(113)));
}

TEST_CASE("a table keeps its good rows when others fail") {
  const ClaimText table{"t",
                        "E_theta(x) <= eps",
                        "10",
                        "inf",
                        {{"10", "0.1"},
                         {"exp(5)", "0.17"},
                         {"exp(50)", "1e-10"},
                         {"exp(60)", "1.2e-11"},
                         {"exp(5000)", "3e-20"}}};
  const TableDecision decision = engine().decide_table(table, zeros());
  REQUIRE(decision.proved);
  CHECK(decision.proved->certificate.claim.rows == std::vector{table.rows[1], table.rows[3], table.rows[4]});
  REQUIRE(decision.others.size() == 2);
  CHECK(decision.others[0].second.verdict() == Verdict::refuted);
  CHECK(decision.others[1].second.verdict() == Verdict::undecided);
  CHECK(decision.others[1].second.certificate.claim.id == "t-row3");
}

TEST_CASE("the steps of a table grow with its need, and not with its rows") {
  ClaimText table{"t", "E_pi(x) <= eps", "exp(3000)", "inf"};
  for (long i = 0; i < 2000; ++i) table.rows.push_back({"exp(" + std::to_string(3000 + i) + ")", "1e-14"});
  const TableDecision decision = engine().decide_table(table, zeros());
  REQUIRE(decision.others.empty());
  CHECK(decision.proved->certificate.steps.size() < 400);
}

TEST_CASE("the self-check turns a faulty proof into an undecided claim") {
  Certificate certificate = decide("E_psi(x) <= 0.3", "100").certificate;
  certificate.steps.pop_back();
  const Decision decision = engine().self_check(certificate);
  CHECK(decision.verdict() == Verdict::undecided);
  CHECK(mentions(decision.certificate.gaps.at(0).reason, "no step covers"));
}

// pi(x) <= x/(log x - A) on [10^4, 10^5] needs A >= max(log p - p/pi(p)) = 1.11196252..., at p = 24137
// (PARI/GP).
TEST_CASE("sharpen finds a constant in any place and of either sign") {
  const auto best = [](const Expr& constant, Relation relation) {
    const Expr x = Expr::x();
    const Statement statement(Expr::prime(PrimeFunction::pi), relation, x / (log(x) - constant));
    return sharpen_constant(engine(), statement, range("10^4", "10^5"), 5, zeros());
  };
  const Sharpened plain = best(Expr::letter("A"), Relation::less_equal);
  CHECK(plain.value == "1.112");
  CHECK(plain.next_refuted);
  CHECK(best(-Expr::letter("A"), Relation::less_equal).value == "-1.112");
  CHECK(best(Expr::letter("A") * 1000, Relation::less_equal).value == "0.001112");
}

TEST_CASE("a threshold beyond the sieve is the limit of the inputs") {
  const Sharpened found =
      sharpen_threshold(engine(), parse_statement("abs(psi(x) - x) <= 1e-7*x"), Point::infinity(), zeros());
  REQUIRE(found.value);
  CHECK(log_of(*found.value) == doctest::Approx(std::log(0.94e7 * 0.94e7)).epsilon(1e-7));
  CHECK_FALSE(found.next_refuted);
}

TEST_CASE("property: the best bound is the edge between proved and undecided") {
  std::mt19937 random(4);
  for (int round = 0; round < 9; ++round) {
    const auto f = std::array{PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi}.at(round % 3);
    const double log_x = 44 * std::exp(std::uniform_real_distribution(0.0, round < 6 ? 5.0 : 22.0)(random));
    const Point from = Point::at_log(Decimal::near(log_x, 5));
    CAPTURE(from.text());
    const std::optional<Decimal> bound = engine().best_bound(f, {from, Point::infinity()}, 6, zeros()).bound;
    REQUIRE(bound);
    const std::string claim = "E_" + name_of(f) + "(x) <= " + Expr::scaled_number(*bound).text();
    CHECK(decide(claim + "*1.001", from.text()).verdict() == Verdict::proved);
    CHECK(decide(claim + "*0.998", from.text()).verdict() == Verdict::undecided);
  }
}

}  // namespace pntcert::testing
