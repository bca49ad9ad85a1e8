#include <doctest/doctest.h>

#include <algorithm>
#include <random>

#include "certs/rules/deductions/rules.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

// The primes below 16000, by trial division.
const std::vector<long>& small_primes() {
  static const std::vector<long> primes = [] {
    std::vector<long> found;
    for (long n = 2; n < 16'000; ++n) {
      long d = 2;
      while (d * d <= n && n % d != 0) ++d;
      if (d * d > n) found.push_back(n);
    }
    return found;
  }();
  return primes;
}

long primes_to(long x) { return std::ranges::upper_bound(small_primes(), x) - small_primes().begin(); }

long between(std::mt19937& random, long low, long high) {
  return low + static_cast<long>(random() % static_cast<unsigned long>(high - low + 1));
}

std::string said(long n) { return n < 0 ? "(" + std::to_string(n) + ")" : std::to_string(n); }

Trial deduction(const std::string& rule, const std::string& statement, const std::string& from,
                const std::string& to, std::vector<Fact> premises = {}) {
  return {{rule, from, to, {{"statement", statement}}}, std::move(premises)};
}

// The gap of 36 after 9551 is the largest until that of 44 after 15683.
Trial by_gaps(const std::string& statement, const std::string& from, const std::string& to) {
  Trial trial = deduction("largest-gap", statement, from, to);
  trial.assumptions = {assumption("prime-gap", {{"X", "15683"}, {"G", "36"}})};
  return trial;
}

Trial after_x(const std::string& statement, const Fact& interval) {
  Trial trial = deduction("next-prime", statement, "100", "200", {interval});
  trial.step.params["order"] = "1";
  return trial;
}

Fact count_of_primes(long x) {
  const std::string count = said(primes_to(x));
  return inequality(count + " <= pi(x) <= " + count, said(x), said(x));
}

std::string real_form(const std::string& statement) {
  return rules::RealForm::of(parse_statement(statement)).statement.text();
}

}  // namespace

TEST_CASE("property: the count of an interval statement is the least that makes it true") {
  std::mt19937 random(1);
  for (int round = 0; round < 60; ++round) {
    const long halves = between(random, -3, 12);
    const bool strict = round % 2 == 0;
    const std::string c = said(halves) + "/2";
    const std::vector<std::string> forms{"pi(2*x) - pi(x) " + std::string(strict ? "> " : ">= ") + c,
                                         "pi(x) + " + c + (strict ? " < " : " <= ") + "pi(2*x)",
                                         "-(pi(2*x) - " + c + ")" + (strict ? " < " : " <= ") + "-pi(x)"};
    long least = 0;
    while (!(strict ? 2 * least > halves : 2 * least >= halves)) ++least;
    const auto interval = rules::PrimeInterval::match(parse_statement(forms.at(round % 3)));
    CAPTURE(forms.at(round % 3));
    REQUIRE(interval.has_value() == (least > 0));
    if (!interval) continue;
    CHECK(interval->count == least);
    CHECK(interval->start.text() == "x");
    CHECK(interval->end.text() == "2*x");
  }
}

TEST_CASE("what does not only count the primes of an interval is no interval statement") {
  for (const char* statement :
       {"pi(2*x) > theta(x)", "theta(2*x) > theta(x) + 1", "psi(2*x) >= psi(x)", "pi(2*x) > 2*pi(x)",
        "pi(2*x) + pi(x) > 0", "pi(2*x) > pi(x) + log(x)", "pi(2*n) > pi(n)", "pi(3*x) > pi(2*x) > pi(x)",
        "pi(x) > pi(pi(x))", "prod(1 - 1/p, p <= 2*x) > prod(1 - 1/p, p <= x)", "pi(2*x) > pi(x) + 10^6"}) {
    CAPTURE(statement);
    CHECK(by_gaps(statement, "100", "200").refuses("an interval holds primes"));
    CHECK(deduction("interval-from-theta", statement, "100", "200",
                    {inequality("theta(2*x) > theta(x)", "2", "inf")})
              .refuses("an interval holds primes"));
  }
}

TEST_CASE("interval-from-theta checks each hypothesis") {
  const auto from = [](const std::string& statement, const std::string& premise,
                       const std::string& to = "inf") {
    return deduction("interval-from-theta", statement, "100", "inf", {inequality(premise, "100", to)});
  };
  CHECK(from("pi(2*x) > pi(x)", "theta(2*x) > theta(x)").refusal() == "accepted");
  CHECK(from("pi(2*x) >= pi(x) + 3", "theta(2*x) > theta(x) + 2*abs(log(2*x))").refusal() == "accepted");
  CHECK(from("pi(2*x) > pi(x)", "theta(2*x) > theta(x)", "1e9").refuses("whole range"));
  for (const char* premise :
       {"theta(2*x) >= theta(x)", "theta(3*x) > theta(x)", "psi(2*x) > psi(x)", "theta(2*n) > theta(n)"})
    CHECK(from("pi(2*x) > pi(x)", premise).refuses("must state"));
  CHECK(from("pi(2*x) >= pi(x) + 3", "theta(2*x) > theta(x)").refuses("must state"));
}

TEST_CASE("largest-gap checks each hypothesis") {
  CHECK(by_gaps("pi(x + 36) > pi(x)", "3", "15682").refusal() == "accepted");
  CHECK(by_gaps("pi(x + 35.9) > pi(x)", "3", "15682").refuses("as long as a gap"));
  CHECK(by_gaps("pi(x + 71) > pi(x) + 1", "3", "1000").refuses("as long as a gap"));
  CHECK(by_gaps("pi(x) > pi(x + 36)", "3", "1000").refuses("as long as a gap"));
  CHECK(by_gaps("pi(x + 36) > pi(x)", "3", "15683").refuses("where the gaps are known"));
  CHECK(by_gaps("pi(x + 72) > pi(x) + 1", "3", "15650").refuses("where the gaps are known"));
  CHECK(by_gaps("pi(x + 36) > pi(x)", "3", "inf").refuses("bounded range"));
  CHECK(by_gaps("pi(x - 64) > pi(x - 100)", "50", "1000").refuses("at 2 or later"));
  CHECK(deduction("largest-gap", "pi(x + 36) > pi(x)", "3", "100").refuses("prime-gap"));
}

TEST_CASE("property: what largest-gap accepts is true") {
  std::mt19937 random(2);
  int accepted = 0;
  for (int round = 0; round < 120; ++round) {
    const long count = between(random, 1, 3);
    const long length = 36 * count + between(random, -4, 4);
    const long back = between(random, 0, 30);
    const long from = between(random, 10, 9'500);
    const long to = between(random, 15'600, 15'760);
    const std::string statement =
        "pi(x + " + said(length - back) + ") - pi(x - " + said(back) + ") >= " + said(count);
    if (by_gaps(statement, said(from), said(to)).refusal() != "accepted") continue;
    ++accepted;
    long fewest = count;
    for (long x = from; x <= to; ++x)
      fewest = std::min(fewest, primes_to(x + length - back) - primes_to(x - back));
    CAPTURE(statement);
    CHECK(fewest == count);
  }
  CHECK(accepted > 10);
}

TEST_CASE("next-prime checks each hypothesis") {
  const Fact one = inequality("pi(x + 14) > pi(x)", "100", "200");
  CHECK(after_x("x < prime(pi(x) + 1) <= x + 14", one).refusal() == "accepted");
  CHECK(after_x("sqrt(prime(pi(x) + 1)) - sqrt(x) < 1", one).refusal() == "accepted");
  CHECK(after_x("prime(pi(x) + 1) < x + 14", one).refuses("strict"));
  CHECK(after_x("prime(pi(x) + 1) > x + 1", one).refuses("not shown"));
  CHECK(after_x("prime(pi(x) + 2) <= x + 14", one).refuses("too few"));
  CHECK(after_x("prime(pi(x) + 1) <= theta(x) + 1000", one).refuses("lack a side"));
  for (const char* statement : {"prime(pi(x)) > x", "prime(pi(x) + 0) > x", "prime(pi(x) + 1/2) > x",
                                "prime(pi(x) - 1) > x", "prime(pi(x/2) + 1) > x"})
    CHECK(after_x(statement, one).refuses("prime(pi(x) + k)"));
  CHECK(after_x("prime(pi(n) + 1) > n", one).refuses("real x"));
  const std::string claim = "prime(pi(x) + 1) <= x + 14";
  CHECK(after_x(claim, inequality("pi(x + 14) > pi(x)", "100", "199")).refuses("whole range"));
  for (const char* premise :
       {"psi(x + 14) > psi(x)", "pi(x + 14) > pi(x - 1)", "pi(n + 14) > pi(n)", "pi(x + 14) >= pi(x)"})
    CHECK(after_x(claim, inequality(premise, "100", "200")).refuses("starts at x"));
}

TEST_CASE("property: what next-prime accepts is true") {
  std::mt19937 random(3);
  int accepted = 0;
  for (int round = 0; round < 80; ++round) {
    const auto longest_wait = [](long j) {
      long longest = 0;
      for (long x = 100; x <= 200; ++x)
        longest = std::max(longest, small_primes().at(primes_to(x) + j - 1) - x);
      return longest;
    };
    const long count = between(random, 1, 4);
    const long j = between(random, 1, 4);
    const long bound = longest_wait(count) + between(random, -3, 3);
    const Fact interval =
        inequality("pi(x + " + said(longest_wait(count)) + ") >= pi(x) + " + said(count), "100", "200");
    if (after_x("prime(pi(x) + " + said(j) + ") - x <= " + said(bound), interval).refusal() != "accepted")
      continue;
    ++accepted;
    CHECK(longest_wait(j) <= bound);
  }
  CHECK(accepted > 10);
}

TEST_CASE("the real form of a statement in n") {
  CHECK(real_form("psi(n) < 2*n") == "psi(x) < 2*x");
  CHECK(real_form("theta(prime(n)) > n*log(n)") == "theta(x) > pi(x)*log(pi(x))");
  CHECK(real_form("prime(1 + n) < 2*n*log(n)") == "x < 2*(pi(x) - 1)*log(pi(x) - 1)");
  CHECK(real_form("prime(n + 1) - prime(n - 2) < n") == "prime(pi(x) + 3) - x < pi(x) + 2");
  for (const char* statement : {"prime(2*n) > n", "prime(n + 1/2) > n", "prime(5 - n) > n",
                                "prime(n + n) > n", "prime(n) > prime(5)"})
    CHECK_THROWS_AS(real_form(statement), Refusal);
}

TEST_CASE("at-integers checks each hypothesis") {
  const Fact known = inequality("psi(x) < 2*x", "10", "100");
  CHECK(deduction("at-integers", "psi(n) < 2*n", "10", "100", {known}).refusal() == "accepted");
  CHECK(deduction("at-integers", "psi(n) < 2*n", "10", "101", {known}).refuses("whole range"));
  CHECK(deduction("at-integers", "psi(n) < n", "10", "100", {known}).refuses("must state"));
  CHECK(deduction("at-integers", "psi(x) < 2*x", "10", "100", {known}).refuses("whole n"));
  CHECK(
      deduction("at-integers", "psi(prime(n)) < 2*prime(n)", "10", "100", {known}).refuses("no n-th prime"));
}

TEST_CASE("at-primes checks each hypothesis") {
  const Fact known = inequality("x > 2*pi(x)", "100", "1000");
  const auto on = [&](const std::string& from, const std::string& to, const Fact& first, const Fact& last) {
    return deduction("at-primes", "prime(n) > 2*n", from, to, {known, first, last});
  };
  const Fact first = count_of_primes(100);
  const Fact last = count_of_primes(1000);
  CHECK(on("26", "168", first, last).refusal() == "accepted");
  CHECK(on("25", "168", first, last).refuses("first prime"));
  CHECK(on("26", "169", first, last).refuses("last prime"));
  CHECK(on("26", "inf", first, last).refuses("last prime"));
  CHECK(on("26", "168", count_of_primes(99), last).refuses("is needed on"));
  CHECK(on("26", "168", first, count_of_primes(1001)).refuses("is needed on"));
  CHECK(on("26", "168", inequality("pi(x) >= 1", "2", "inf"), last).refuses("pi from above"));
  CHECK(on("26", "168", first, inequality("pi(x) <= x", "2", "inf")).refuses("pi from below"));
  CHECK(on("26", "168", first, inequality("theta(x) >= 900", "1000", "inf")).refuses("pi from below"));
  CHECK(on("26", "168", inequality("pi(n) <= 25", "100", "100"), last).refuses("whole n"));
  CHECK(deduction("at-primes", "prime(n) > 3*n", "26", "168", {known, first, last}).refuses("must state"));
  CHECK(deduction("at-primes", "n > 2*pi(n)", "26", "168", {known, first, last}).refuses("an n-th prime"));
  CHECK(
      deduction("at-primes", "prime(n) > 2*n", "26", "168", {known, first}).refuses("premise 3 is missing"));
}

TEST_CASE("property: at-primes accepts just the n whose primes lie in the premise's range") {
  std::mt19937 random(4);
  for (int round = 0; round < 200; ++round) {
    const long a = between(random, 100, 1'000);
    const long b = between(random, 2'000, 9'000);
    const long shift = between(random, -3, 3);
    const long from = primes_to(a) - shift + between(random, -1, 3);
    const long to = primes_to(b) - shift + between(random, -3, 1);
    const std::string statement = "prime(n + " + said(shift) + ") > n";
    const Trial trial = deduction(
        "at-primes", statement, said(from), said(to),
        {inequality(real_form(statement), said(a), said(b)), count_of_primes(a), count_of_primes(b)});
    const bool lie_within = small_primes().at(from + shift - 1) > a && small_primes().at(to + shift - 1) <= b;
    CHECK((trial.refusal() == "accepted") == lie_within);
  }
}

TEST_CASE("contradiction checks each hypothesis") {
  const auto at = [](const std::string& n, const std::string& premise) {
    return Trial{{"contradiction", n, n},
                 {inequality(premise, "50", "2000")},
                 {},
                 {"", "n < prime(n) <= 2*n", "10", "1000"}};
  };
  CHECK(std::get<Counterexample>(at("100", "prime(n) > 2*n").apply()).link == 1);
  CHECK(at("100.5", "prime(n) > 2*n").refuses("speak of the point"));
  CHECK(at("1001", "prime(n) > 2*n").refuses("speak of the point"));
  CHECK(at("20", "prime(n) > 2*n").refuses("hold at the point"));
  CHECK(at("100", "n^2 > prime(n) > 2*n").refuses("one inequality"));
  for (const char* premise : {"prime(n) >= 2*n", "prime(n) > n", "prime(n) < 2*n", "prime(x) > 2*x"})
    CHECK(at("100", premise).refuses("negation"));
}

}  // namespace pntcert::testing
