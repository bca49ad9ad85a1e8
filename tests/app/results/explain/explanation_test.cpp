#include "app/results/explain/explanation.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/results/explain/explain.hpp"
#include "core/primes/sieve.hpp"
#include "tests/app/results/calls.hpp"
#include "tests/core/helpers.hpp"

namespace pntcert::testing {
namespace {

using namespace results;

Result explained(const std::string& certificate, const std::string& format = "text") {
  return call(explain::write, {{"TEXT", {certificate}}, {"--format", {format}}});
}

std::string words_of(const std::string& certificate) { return on_one_line(explained(certificate).text); }

// Twelve cells for psi from Büthe's bound, each compared with the claim.
std::string run_of_cells() {
  Certificate certificate = read_certificate(sample("lemma-10"));
  certificate.claim = {"", "E_psi(x) <= 0.02*x^(-1/3)", "exp(30)", "exp(42)"};
  certificate.assumptions = {{"b", "bound", "abs(psi(x) - x) <= 0.94*sqrt(x)", "", "11", "10^19"}};
  certificate.steps = {{"assume", "11", "10^19", {}, {"b"}, {}, 1}};
  for (long L = 30; L < 42; ++L) {
    const std::string from = "exp(" + std::to_string(L) + ")", to = "exp(" + std::to_string(L + 1) + ")";
    const std::string bound = Decimal::near(0.9500001234 * std::exp(-static_cast<double>(L) / 2), 10).text();
    certificate.steps.push_back(
        {"relax", from, to, {{"function", "psi"}, {"bound", bound}, {"slope", "0.49"}}, {}, {1}, 2 * L});
    certificate.steps.push_back({"compare", from, to, {}, {}, {2 * L}, 2 * L + 1});
  }
  return write_certificate(certificate);
}

double number_in(const Prose& entry) { return std::stod(plain_line(entry)); }

}  // namespace

TEST_CASE("a tail gives nu, mu, Dawson's function and the room, under the paper's numbers") {
  // The figures are mpmath's, rounded outward.
  const std::string text = words_of(sample("lemma-10"));
  for (const char* part :
       {"Proposition 13 of FKS2", "Theorem 3 of FKS2", "Lemma 10 of FKS2", "nu <= 1.39263e-20",
        "D_+(y) <= 0.00354626", "mu <= 5.01516e-5", "g(x0) <= 0.999956", "room >= 0.00449%",
        "A1 (fks-psi; Fiori, Kadiri, Swidinsky", "cover"})
    check_holds(text, part);
}

TEST_CASE("a run of cells is one paragraph, whose table is in the appendix and is rounded outward") {
  const Certificate certificate = read_certificate(run_of_cells());
  PrimeSieve primes;
  const explain::Explanation explanation = explain::explanation_of(certificate, audit(certificate, primes));
  REQUIRE(explanation.proof.size() == 3);
  check_holds(explanation.proof[1].title, "in 12 cells");
  CHECK(explanation.proof[1].table.rows.empty());
  const std::vector<std::vector<Prose>>& rows = explanation.appendix.back().table.rows;
  REQUIRE(rows.size() == 25);
  REQUIRE(rows[0] == std::vector<Prose>{"cell", "$x$", "(a) $eps_psi$", "(b) $allowed$", "(b) $room$"});
  for (std::size_t row = 1; row < rows.size(); ++row) {
    const std::size_t cell = (row - 1) / 2, end = (row - 1) % 2;
    const double L = 30 + static_cast<double>(cell + end);
    const double bound =
        std::stod(certificate.steps[1 + 2 * cell].params.at("bound")) * (end == 0 ? 1 : std::exp(-0.49));
    const double allowed = 0.02 * std::exp(-L / 3);
    CHECK((number_in(rows[row][2]) >= bound && number_in(rows[row][2]) < bound * 1.00001));
    CHECK((number_in(rows[row][3]) <= allowed && number_in(rows[row][3]) > allowed * 0.99999));
    if (end == 0) CHECK(std::abs(100 * (1 - bound / allowed) - number_in(rows[row][4]) - 0.05) <= 0.05);
  }
}

TEST_CASE("the room is the least on the range, also where that is between its ends") {
  // L^2 x^(-1/4)/10 is largest at L = 8, where it is 0.866146.
  const Certificate certificate{
      Verdict::proved,
      {"", "E_psi(x) <= 10/log(x)^2", "exp(5)", "exp(12)"},
      {{"b", "bound", "E_psi(x) <= x^(-1/4)", "", "2", "inf"}},
      {{"assume", "2", "inf", {}, {"b"}, {}, 1}, {"compare", "exp(5)", "exp(12)", {}, {}, {1}, 2}},
      {}};
  check_holds(words_of(write_certificate(certificate)), "room >= 13.3%");
}

TEST_CASE("nothing is taken from a label of the file") {
  std::string renamed = with_first(sample("lemma-10"), "Fiori, Kadiri", "A. Forger");
  renamed = with_first(with_first(renamed, "\"id\":\"fks-psi\"", "\"id\":\"forged\""), "[\"fks-psi\"]",
                       "[\"forged\"]");
  CHECK(explained(renamed).text == explained(sample("lemma-10")).text);
}

TEST_CASE("an assumption that was not given is marked, and a rejected certificate is not explained") {
  const Result conditional = explained(with_first(sample("lemma-10"), "121.096*", "121.09*"));
  CHECK(conditional.exit == Exit::undecided);
  check_holds(conditional.text, "A1 (NOT GIVEN");
  check_holds(on_one_line(conditional.text), "standing is hypothesis");
  const Result rejected = explained(with_first(sample("lemma-10"), "9.2211", "9.22"));
  CHECK(rejected.exit == Exit::refuted);
  CHECK(rejected.text.empty());
  check_holds(rejected.remarks, "lemma-10");
}

TEST_CASE("a refutation ends with its point and its two sides") {
  // pi(113) = 30, and 1.25 * 113/log(113) = 29.879.
  const std::string text = words_of(certificate_of("pi(x) < 1.25*x/log(x) for 113 <= x <= 113", "none"));
  for (const char* part : {"does not hold", "The primes themselves give pi(x) >= 1.25*x/log(x)",
                           "fails at x = 113, where pi(x) = 30 and 29.879"})
    check_holds(text, part);
}

TEST_CASE("a caveat and the whole of each assumption are shown") {
  const std::string text = words_of(sample("density-cell"));
  check_holds(text, "Caveat on zero-density");
  check_holds(text, "non-trivial zeros rho = beta + i*gamma of zeta, with multiplicity");
  check_holds(words_of(sample("corrected")), "E3 = 1.92/x0");
}

TEST_CASE("the JSON lists each step's fact") {
  const auto facts = nlohmann::json::parse(explained(sample("lemma-10")).json.document()).at("facts");
  REQUIRE(facts.size() == 5);
  CHECK(facts[0].at("statement") == "abs((pi(x) - Li(x))*log(x)/x - (theta(x) - x)/x) <= 201");
  CHECK(facts[2].at("rule") == "proposition-13-chebyshev");
  CHECK(facts[2].at("from") == "exp(100)");
  CHECK(facts[2].at("to") == "inf");
}

TEST_CASE("every sample is explained, with no mark left over") {
  for (const std::string& path : sample_paths()) {
    CAPTURE(path);
    const std::string text = call(explain::write, {{"PATH", {path}}}).text;
    CHECK(text.find_first_of("#@$\x01\x02\x03\x04") == std::string::npos);
    CHECK(text.find("()") == std::string::npos);
    CHECK(times_in(on_one_line(text), "so the claim follows") + times_in(text, "So the claim fails") == 1);
  }
}

}  // namespace pntcert::testing
