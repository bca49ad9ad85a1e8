// What sharpen calls a limit is one, to its digits.
#include "verify/engine/sharpen.hpp"

#include <doctest/doctest.h>

#include "app/read/job.hpp"
#include "app/read/paste.hpp"
#include "tests/core/helpers.hpp"
#include "tests/support.hpp"
#include "verify/engine/sharpen_limit.hpp"

namespace pntcert::testing {
namespace {

Sharpened best(const std::string& claim, const std::string& from, int digits, const std::string& to = "inf",
               std::uint64_t sieve_limit = limits::default_sieve) {
  PrimeSieve primes({.sieve_limit = sieve_limit});
  Engine engine(primes);
  return sharpen_constant(engine, read_claim(claim, Scope("A")), range(from, to), digits,
                          load_inputs("standard"));
}

Verdict verdict(const std::string& claim, const std::string& from, const std::string& to = "inf") {
  PrimeSieve primes;
  return Engine(primes).decide({"", claim, from, to}, load_inputs("standard")).verdict();
}

}  // namespace

TEST_CASE("property: a scale numbers its decimals in order, and finds the shortest between two") {
  Draw draw(19);
  const Scale scale(3);
  for (int round = 0; round < 200; ++round) {
    const Decimal value = Decimal(draw.between(-999, 999)).shifted(draw.between(-30, 30));
    const Rational low = scale.index_of(value);
    CHECK(scale[low] == value);
    CHECK(scale[low] < scale[low + 1]);
    if (value.sign() == 0) continue;
    const auto length = [&](const Rational& index) {
      const Ball size = abs(scale[index].ball());
      int digits = 1;
      while (digits < 3 && scale[index].sign() * Decimal::near(size.approximate(), digits).rational() !=
                               scale[index].rational())
        ++digits;
      return digits;
    };
    const Rational high = low + draw.between(0, 150);
    const Rational found = scale.roundest(low, high);
    CHECK((low <= found && found <= high));
    for (Rational other = low; other <= high; other = other + 1) REQUIRE(length(found) <= length(other));
  }
}

TEST_CASE("a constant whose claim is singular at 1 is sought in the right direction") {
  const Sharpened found = best("pi(x) > pi(x*(1 - 1/A))", "exp(600)", 2);
  const Decimal value = Decimal::parse(found.value.value());
  CHECK(Decimal::parse("4.7e11") <= value);
  const Scale scale(2);
  CHECK(verdict("pi(x) > pi(x*(1 - 1/" + scale[scale.index_of(value) + 1].text() + "))", "exp(600)") ==
        Verdict::undecided);
}

// The largest value of log p - p/pi(p) is 1.11196252..., at p = 24137 (PARI/GP). The pole is at log(from).
TEST_CASE("the values that work may end at a pole") {
  for (const char* from : {"4", "3.05"}) {
    const Sharpened found = best("pi(x) < x/(log(x) - A)", from, 4, "10^5");
    CHECK(found.value == "1.112");
    CHECK(found.next_refuted);
  }
  CHECK(best("pi(x) < x/(log(x) - A)", "4", 4).value == "1.112");
  CHECK(best("pi(x) < x/(log(x) + 1 + A)", "4", 4, "10^5").value == "-2.112");
  CHECK(!best("pi(x) < x/(log(x) - A)", "3", 4, "10^5").value);
}

// Landau's inequality, and the prime number theorem.
TEST_CASE("a constant at which the main terms cancel is found, whatever the sieve limit") {
  for (const std::uint64_t limit : {std::uint64_t{1'000'000}, limits::default_sieve})
    CHECK(best("pi(2*x) < A*pi(x)", "11", 3, "inf", limit).value == "2");
  CHECK(best("pi(x/2) > A*pi(x)", "22", 3).value == "0.5");
}

TEST_CASE("below a threshold that the bounds set, the engine proves nothing") {
  const std::string ramanujan = "pi(x)^2 < e*x/log(x)*pi(x/e)";
  PrimeSieve primes;
  Engine engine(primes);
  const Sharpened found =
      sharpen_threshold(engine, read_claim(ramanujan), Point::parse("exp(3200)"), load_inputs("standard"));
  const Point start = Point::parse(found.value.value());
  CHECK(start <= Point::parse("exp(3021)"));
  CHECK(verdict(ramanujan, "exp(" + start.expr()[0].text() + " - 0.01)", "exp(3200)") == Verdict::undecided);
}

}  // namespace pntcert::testing
