#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <random>

#include "app/read/paste.hpp"
#include "tests/verify/deciding.hpp"

namespace pntcert::testing {
namespace {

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
  std::ifstream file(PNTCERT_SOURCE_DIR "/tests/verify/cover/claims.txt");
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

TEST_CASE("the bounds refute a claim on several terms or on n far out") {
  CHECK(uses(decide("pi(2*x) > 2*pi(x)", "exp(100)"), "witness-terms"));
  CHECK(uses(decide("theta(2*x) < theta(x)", "10^30", "10^31"), "witness-terms"));
  const Decision decision = decide("prime(n) < n*log(n)", "10^30", "10^31");
  CHECK(decision.verdict() == Verdict::refuted);
  CHECK(uses(decision, "contradiction"));
}

TEST_CASE("the next prime is bounded by the gaps and then by theta") {
  const Decision decision = decide("prime(n + 1) <= prime(n)*(1 + 1/(2*log(prime(n))^2))", "463");
  CHECK(decision.verdict() == Verdict::proved);
  CHECK(uses(decision, "largest-gap"));
  CHECK(uses(decision, "interval-from-theta"));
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
