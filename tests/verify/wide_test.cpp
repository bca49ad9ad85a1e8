// Claims with several terms, sums, intervals and the n-th prime, from end to end.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <random>

#include "app/read/job.hpp"
#include "app/read/paste.hpp"
#include "certs/assumptions/trust.hpp"
#include "certs/audit/audit.hpp"
#include "tests/support.hpp"
#include "verify/cover/attempt.hpp"
#include "verify/engine/sharpen.hpp"

namespace pntcert::testing {
namespace {

Engine& engine() {
  static PrimeSieve primes;
  static Engine shared(primes);
  return shared;
}

const Inputs& inputs_named(const std::string& name) {
  static std::map<std::string, Inputs> loaded;
  Inputs& inputs = loaded[name];
  if (!inputs) inputs = load_inputs(name);
  return inputs;
}

const Inputs& standard() { return inputs_named("standard"); }

Decision decide(const std::string& statement, const std::string& from, const std::string& to = "inf") {
  return engine().decide({"", statement, from, to}, standard());
}

bool uses(const Decision& decision, const std::string& rule) {
  return std::ranges::count(decision.certificate.steps, rule, &Step::rule) > 0;
}

std::vector<std::string> fields_of(const std::string& line) {
  std::vector<std::string> fields;
  for (std::size_t start = 0; start <= line.size();) {
    const std::size_t end = std::min(line.find(" | ", start), line.size());
    fields.push_back(line.substr(start, end - start));
    start = end + 3;
  }
  return fields;
}

void check_lines(bool slow) {
  std::ifstream file(PNTCERT_SOURCE_DIR "/tests/verify/wide_claims.txt");
  int lines = 0;
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    ++lines;
    const std::vector<std::string> fields = fields_of(line);
    if ((fields.at(7) == "slow") != slow) continue;
    SUBCASE(fields[0].c_str()) {
      const ClaimText claim{fields[0], fields[1], read_end(fields[2]).text(), read_end(fields[3]).text(),
                            {},        "",        fields[4] == "start",       fields[4] == "end"};
      const Decision decision = engine().decide(claim, inputs_named(fields[5]));
      for (const Gap& gap : decision.certificate.gaps) {
        if (fields[6] != "undecided") MESSAGE(gap.from, " to ", gap.to, ": ", gap.reason, " ", gap.factor);
      }
      CHECK(name_of(decision.verdict()) == fields[6]);
    }
  }
  CHECK(lines >= 52);
}

}  // namespace

TEST_CASE("each claim from the literature gets its verdict") { check_lines(false); }

TEST_CASE("each slow claim from the literature gets its verdict" * doctest::test_suite("slow")) {
  check_lines(true);
}

TEST_CASE("a proof assumes no more than it needs") {
  const auto needs = [](const std::string& statement, const std::string& from, const std::string& to,
                        const std::string& set) {
    const Decision decision = engine().decide({"", statement, from, to}, inputs_named(set));
    REQUIRE(decision.verdict() == Verdict::proved);
    const Trust trust =
        trust_in(audit(decision.certificate, engine().primes()).assumptions, {inputs_named(set).get(), 1});
    return name_of(trust.standing) + (decision.unrefereed ? ", own" : "") +
           (trust.errata.empty() ? "" : ", erratum");
  };
  // Corollaries 14 and 26 of FKS2.
  const std::string curve = "121.0961*(log(x)/5.5666305)^(3/2)*exp(-2*sqrt(log(x)/5.5666305))";
  CHECK(needs("E_theta(x) <= " + curve, "2", "inf", "rh") == "refereed");
  CHECK(needs("E_pi(x) <= 0.4298", "2", "inf", "latest") == "refereed");
  // At log x = 100, Buthe's smoothing gives 2.06e-12, and Chirre and Helfgott give 1.05e-12.
  CHECK(needs("E_psi(x) <= 2.1e-12", "exp(100)", "exp(200)", "rh") == "refereed");
  CHECK(needs("E_psi(x) <= 1.1e-12", "exp(100)", "exp(200)", "rh") == "preprint");
  CHECK(needs("E_psi(x) <= 1.1e-12", "exp(100)", "inf", "rh") == "preprint");
  CHECK(needs("E_psi(x) <= 1e-12", "exp(100)", "inf", "rh") == "hypothesis");
  CHECK(needs("E_psi(x) <= 1e-120", "exp(1e5)", "inf", "rh") == "refereed, own");
}

TEST_CASE("a claim that only restates an assumption says so") {
  CHECK(decide("abs(psi(x) - x) <= 0.94*sqrt(x)", "11", "10^19").restates == "buthe-psi");
  CHECK(decide("psi(x) <= x + 0.94*x^(1/2)", "1e15", "1e19").restates == "buthe-psi");
  CHECK_FALSE(decide("abs(psi(x) - x) <= 0.95*sqrt(x)", "11", "10^19").restates);
  CHECK_FALSE(decide("abs(psi(x) - x) <= 0.94*sqrt(x)", "11", "1000").restates);
}

// Chirre and Helfgott's bound is pi/H = 1.04714e-12 there, with H = 3000175332800.
TEST_CASE("the margin is the room that the assumptions of the proof leave") {
  const Decision decision = decide("E_psi(x) <= 1.1e-12", "exp(100)", "exp(200)");
  REQUIRE(decision.margin);
  CHECK(std::exp(decision.margin->log_ratio) == doctest::Approx(1.1e-12 / 1.04714e-12).epsilon(1e-3));
  // pi(3382481) = 242372.
  const std::optional<Margin> tight = decide("pi(x) < 242372.002", "14237", "3382481").margin;
  REQUIRE(tight);
  CHECK(tight->log_ratio < 1e-4);
  CHECK_FALSE(decide("abs(psi(x) - x) <= sqrt(x)", "1e8", "1e10").margin);
}

TEST_CASE("a claim that is defined gets a verdict") {
  CHECK(decide("sqrt(x - 2) < 100 + pi(x)", "2", "9").verdict() == Verdict::proved);
  CHECK(decide("(-1)^pi(x) < 2", "2", "1000").verdict() == Verdict::proved);
  CHECK(decide("sqrt(x)*exp((pi(x) - (li(x) - li(sqrt(x))/2))/sqrt(x))/(sqrt(x)/log(x)) >= 0", "121951",
               "1467157")
            .verdict() == Verdict::proved);
  // log log n changes sign between two whole numbers.
  CHECK(decide("1/log(log(n)) < 10*prime(n)", "2", "1000").verdict() == Verdict::proved);
  CHECK_THROWS_AS(decide("pi(x) < 1.25506*x/log(x)", "1"), InputError);
  CHECK_THROWS_AS(decide("prime(n) > n*log(log(n))", "1"), InputError);
}

TEST_CASE("an open end is no witness, and what lies just inside it is") {
  const auto above = [](const std::string& statement, const std::string& from) {
    return engine().decide({"", statement, from, "inf", {}, "", true}, standard()).verdict();
  };
  CHECK(decide("theta(x) < 2*x", "0").verdict() == Verdict::refuted);
  CHECK(above("theta(x) < 2*x", "0") == Verdict::proved);
  CHECK(above("theta(x) + 1e-6 < 2*x", "0") == Verdict::refuted);
  CHECK(above("theta(x) > 1.01*x", "exp(100)") == Verdict::refuted);
}

TEST_CASE("a claim that is false in a narrow window is refuted there") {
  const Decision decision = decide("abs(theta(x) - x) <= x*((log(x) - 1000.123456789)^2 - 1e-40)", "100");
  REQUIRE(decision.verdict() == Verdict::refuted);
  CHECK(decision.counterexample->x.text() == "exp(1000.123456789)");
}

TEST_CASE("the bounds refute a claim on several terms or on n far out") {
  CHECK(uses(decide("pi(2*x) > 2*pi(x)", "exp(100)"), "witness-terms"));
  CHECK(uses(decide("theta(2*x) < theta(x)", "10^30", "10^31"), "witness-terms"));
  const Decision decision = decide("prime(n) < n*log(n)", "10^30", "10^31");
  CHECK(decision.verdict() == Verdict::refuted);
  CHECK(uses(decision, "contradiction"));
}

// The interval needs twice the 1.04714e-12 of Chirre and Helfgott.
TEST_CASE("a gap in a claim on an interval has its factor") {
  const Decision decision = decide("pi(x + 1e-12*x) > pi(x)", "exp(200)", "exp(400)");
  REQUIRE(decision.certificate.gaps.size() == 1);
  CHECK(std::stod(decision.certificate.gaps[0].factor) == doctest::Approx(2.09428).epsilon(1e-3));
}

TEST_CASE("the next prime is bounded by the gaps and then by theta") {
  const Decision decision = decide("prime(n + 1) <= prime(n)*(1 + 1/(2*log(prime(n))^2))", "463");
  CHECK(decision.verdict() == Verdict::proved);
  CHECK(uses(decision, "largest-gap"));
  CHECK(uses(decision, "interval-from-theta"));
}

TEST_CASE("two gaps far apart are walked apart") {
  // The bounds give 0.94 sqrt(x), and the claim allows less only near the two ends.
  const Claim claim =
      Claim::read({"", "abs(psi(x) - x) <= sqrt(x)*(0.7 + 100*log(x/1e8)*log(5e11/x))", "1e8", "5e11"});
  const std::vector<Range> walks =
      ranges_left_to_primes(engine().known_bounds(standard()), engine().primes(), claim);
  REQUIRE(walks.size() == 2);
  CHECK(walks[0].to < Point::at(200'000'000));
  CHECK(Point::at(499'000'000'000) < walks[1].from);
}

TEST_CASE("sharpen finds Dusart's thresholds") {
  const auto threshold = [](const std::string& statement) {
    const Sharpened found =
        sharpen_threshold(engine(), parse_statement(statement), Point::infinity(), standard());
    CHECK(found.next_refuted);
    return found.value.value_or(found.limit);
  };
  CHECK(threshold("abs(sum(1/p, p <= x) - log(log(x)) - mertens_B) <= 0.2/log(x)^3") == "2278383");
  CHECK(threshold("prime(n) <= n*(log(n) + log(log(n)) - 1 + (log(log(n)) - 2)/log(n))") == "688383");
}

// Rosser and Schoenfeld's 1.42620 is rounded up from the value at x = 361.
TEST_CASE("sharpen finds a constant in a claim on several terms with an open end") {
  const Statement statement(Expr::prime(PrimeFunction::psi_minus_theta), Relation::less,
                            Expr::letter("A") * sqrt(Expr::x()));
  const Sharpened found = sharpen_constant(
      engine(), statement, {Point::parse_from_zero("0"), Point::infinity()}, 5, standard(), {.from = true});
  CHECK(found.value == "1.4262");
  CHECK(found.next_refuted);
}

TEST_CASE("property: a claim in n is proved just if it holds, where bounds and primes share the range") {
  std::vector<bool> composite(16'000'000);
  std::vector<long> primes{0};
  for (std::size_t n = 2; n < composite.size(); ++n) {
    if (composite[n]) continue;
    primes.push_back(static_cast<long>(n));
    for (std::size_t m = n * n; m < composite.size(); m += n) composite[m] = true;
  }
  PrimeSieve few({.sieve_limit = 8'000'000});
  Engine limited(few);
  std::mt19937 random(5);
  for (int round = 0; round < 6; ++round) {
    const std::size_t from = 5'000 + random() % 50'000;
    const std::size_t to = 1'000'001 + random() % 20'000;
    const std::size_t shift = random() % 3;
    double largest = 0;
    for (std::size_t n = from; n <= to; ++n) {
      const auto real = static_cast<double>(n);
      largest = std::max(largest, static_cast<double>(primes.at(n + shift)) / (real * std::log(real)));
    }
    const bool holds = round % 2 == 0;
    const std::string statement = "prime(n + " + std::to_string(shift) + ") < " +
                                  Decimal::near(largest + (holds ? 1e-9 : -1e-9), 12).text() + "*n*log(n)";
    CAPTURE(statement);
    const Decision decision =
        limited.decide({"", statement, std::to_string(from), std::to_string(to)}, standard());
    CHECK(decision.verdict() == (holds ? Verdict::proved : Verdict::refuted));
    CHECK(uses(decision, "at-primes") == holds);
  }
}

}  // namespace pntcert::testing
