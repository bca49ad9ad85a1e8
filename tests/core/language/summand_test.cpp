#include "core/language/summand.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "core/compare/terms.hpp"
#include "core/walk/check.hpp"
#include "core/walk/values.hpp"
#include "tests/support.hpp"

namespace pntcert::testing {
namespace {

// The prime of which n is a power, or 0, by trial division.
long base_of(long n) {
  long p = 2;
  while (p * p <= n && n % p != 0) ++p;
  if (p * p > n) return n > 1 ? n : 0;
  while (n % p == 0) n /= p;
  return n == 1 ? p : 0;
}

bool is_prime(long n) { return base_of(n) == n; }

Ball value_of(const std::string& text) {
  PrimeSieve primes;
  return PrimeValues(primes).rough(parse_expression(text));
}

bool holds(const std::string& statement, const std::string& from, const std::string& to) {
  PrimeSieve primes;
  return !first_walk_failure(primes, parse_statement(statement),
                             {Point::parse_from_zero(from), Point::parse_from_zero(to)});
}

}  // namespace

TEST_CASE("sums and products with any weight and limits agree with a plain loop") {
  struct Case {
    const char* text;
    std::function<double(long)> summand;  // or the logarithm of a factor
  };
  const auto t = [](long n) { return static_cast<double>(n); };
  const std::vector<Case> cases{
      {"sum(log(p)/(p - 1), p <= 200003)", [&](long n) { return is_prime(n) ? std::log(n) / t(n - 1) : 0; }},
      {"sum(log(log(p)), p < 200003)",
       [&](long n) { return is_prime(n) && n < 200003 ? std::log(std::log(n)) : 0; }},
      {"sum(Lambda(n)/(n + 1), n <= 200003)",
       [&](long n) { return base_of(n) != 0 ? std::log(base_of(n)) / t(n + 1) : 0; }},
      {"sum(abs(p - 150000)/p, p <= 200003; 3, 1)",
       [&](long n) { return is_prime(n) && n % 3 == 1 ? std::fabs(t(n - 150'000)) / t(n) : 0; }},
      {"sum(abs(n - 150000)/n, n <= 200003)", [&](long n) { return std::fabs(t(n - 150'000)) / t(n); }},
      {"sum(1/n, n <= 200003.5)", [&](long n) { return 1 / t(n); }},
      {"sum(1/log(n), 2 <= n <= 200003)", [&](long n) { return n > 1 ? 1 / std::log(n) : 0; }},
      {"sum(1/p, 101 <= p < 1009)",
       [&](long n) { return is_prime(n) && n >= 101 && n < 1009 ? 1 / t(n) : 0; }},
      {"sum(1/(p + 1), 1009 < p <= 101)", [](long) { return 0.0; }},
      {"sum(1/(p + 1), p <= 200003; 4, 3)",
       [&](long n) { return is_prime(n) && n % 4 == 3 ? 1 / t(n + 1) : 0; }},
      {"log(prod(1 - 2/p, 2 < p <= 200003))",
       [&](long n) { return is_prime(n) && n > 2 ? std::log1p(-2 / t(n)) : 0; }},
      {"log(prod(1 - 1/p, 7 < p <= 1000))",
       [&](long n) { return is_prime(n) && n > 7 && n < 1000 ? std::log1p(-1 / t(n)) : 0; }},
      {"log(prod(p, p <= 200003))", [&](long n) { return is_prime(n) ? std::log(n) : 0; }}};
  for (const Case& one : cases) {
    CAPTURE(one.text);
    double expected = 0;
    for (long n = 1; n <= 200'003; ++n) expected += one.summand(n);
    CHECK(certainly_lt(abs(value_of(one.text) - Ball::from_double(expected)),
                       Ball::from_double(1e-9 * (1 + std::fabs(expected)))));
    const Expr read = parse_expression(one.text);
    CHECK(same_tree(parse_expression(read.text()), read));
  }
}

TEST_CASE("a walk takes them, and tells a threshold from the integer before it") {
  const std::string harmonic = "abs(sum(1/n, n <= x) - log(x) - euler_gamma) <= ";
  CHECK(holds(harmonic + "0.5408/x", "1", "300"));
  CHECK_FALSE(holds(harmonic + "0.5407/x", "1", "300"));
  CHECK(holds("prod(1 - 2/p, 2 < p <= x) > 0.8/log(x)^2", "200", "10^5"));
  CHECK_FALSE(holds("prod(1 - 2/p, 2 < p <= x) > 0.8/log(x)^2", "199", "10^5"));
  CHECK(holds("sum(1/p, x < p <= x^2) > 0.6", "20", "300"));
  CHECK_FALSE(holds("sum(1/p, x < p <= x^2) > 0.6", "19", "300"));
}

TEST_CASE("a sum with an undefined summand is undefined, even where it cancels") {
  const std::string twice = "sum(1/(p - 5), p <= x) - sum(1/(p - 5), p <= x) < 1";
  CHECK(holds(twice, "2", "4.5"));
  CHECK_FALSE(holds(twice, "2", "6"));
  for (const char* text : {"sum(1/(p - 150001), p <= 200003)", "sum(1/(n - 150000), n <= 200003)"})
    CHECK_FALSE(value_of(text).is_finite());
  CHECK_FALSE(check_implied(parse_statement(twice), {}, range("10", "inf")));
  CHECK_FALSE(
      plainly_equal(parse_expression("sum(1/(p - 5), p <= 7)"), parse_expression("sum(1/(p - 5), p <= 7)")));
}

TEST_CASE("no term before n = 1 is dropped from a sum or product over the integers") {
  for (const char* text : {"sum(1/2^n, 0 <= n <= x)", "sum(1, -1/2 < n <= x)", "prod(2, -3 <= n < x)"})
    CHECK_THROWS_WITH(parse_expression(text), doctest::Contains("starts at 1 or later"));
  CHECK(parse_expression("sum(1, 0 < n <= x)").text() == "sum(1, n <= x)");
  CHECK_FALSE(holds("sum(1, x - 5 < n <= x) < 4", "1", "3"));
  CHECK_FALSE(holds("sum(1, x - 5 < n <= x) < 6", "4.5", "9"));
  CHECK(holds("sum(1, x - 5 < n <= x) < 7", "6", "9"));
  CHECK_FALSE(holds("sum(1, n - 5 <= n <= n) <= 3", "1", "3"));
  CHECK_FALSE(holds("sum(1, n - 5 <= n <= n) < 7", "5", "9"));
  CHECK(holds("sum(1, n - 5 <= n <= n) < 7", "6", "9"));
  CHECK_FALSE(holds("prod(2, x - 5 < n <= x) < 9", "1", "3"));
  CHECK_FALSE(holds("sum(1, -pi + x <= n <= x) < 3", "1", "2"));
  // Nothing is dropped from these.
  for (const char* text :
       {"sum(1/n, x/2 < n <= x)", "sum(Lambda(n), x - 5 < n <= x)", "sum(1, x - 5 < p <= x)"})
    CHECK(parse_expression(text).op() == Op::subtract);
}

TEST_CASE("a residue past its modulus may be a modulus after its residue") {
  CHECK_THROWS_WITH(parse_expression("pi(x; 1, 4)"), doctest::Contains("write '; 4, 1' or '; 1, 0'"));
  CHECK_THROWS_WITH(parse_expression("sum(1/p, p <= x; 3, 4)"), doctest::Contains("'; 4, 3' or '; 3, 1'"));
  CHECK(parse_expression("pi(x; 4, 4) + pi(x; 4, -5)").text() == "pi(x; 4, 0) + pi(x; 4, 3)");
}

TEST_CASE("sums that differ in their index or their start are different functions") {
  const auto function = [](const char* text) { return parse_expression(text).function(); };
  CHECK(function("sum(2, p <= x)") != function("sum(2, n <= x)"));
  CHECK(function("sum(Lambda(n)/(n + 1), n <= x)") != function("sum(Lambda(n)/(n + 1), 3 < n <= x)"));
  CHECK(function("prod(1 + 1/p, p <= x)") != function("sum(1 + 1/p, p <= x)"));
}

}  // namespace pntcert::testing
