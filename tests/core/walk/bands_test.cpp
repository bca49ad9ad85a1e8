// Functions that the program does not have, put behind the interface: with signs, over all integers, and in a
// residue class. The walk must be sound for each with nothing but its declarations.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <random>
#include <utility>

#include "core/language/evaluate.hpp"
#include "core/language/taylor.hpp"
#include "core/walk/check.hpp"
#include "core/walk/staircase.hpp"
#include "core/walk/sums.hpp"
#include "tests/core/walk/walks.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

class AnySum : public JumpSum {
 public:
  AnySum(const std::string& weight, const Support& support, Trend trend)
      : JumpSum({.head = "sum", .summand = weight, .index = "k", .residue = support.residue}),
        weight_(parse_expression(weight)),
        support_(support),
        trend_(trend) {}

  Trend trend() const override { return trend_; }
  Support support() const override { return support_; }
  std::optional<Expr> main_term(const Expr& /*t*/) const override { return std::nullopt; }
  std::optional<PrimeFunction> derived_from() const override { return std::nullopt; }
  Ball weight(const Ball& t) const override { return evaluate(weight_, {t}); }
  std::vector<Ball> taylor(const Ball& at, long count) const override {
    Taylor series;
    series.move_to(at);
    std::vector<Ball> all;
    while (std::ssize(all) < count) all.push_back(series.coefficient(weight_, all.size()));
    return all;
  }
  Expr written(const Jump& jump) const override {
    return substitute(weight_, Op::x, static_cast<long>(jump.at)) / jump.exponent();
  }

 private:
  Expr weight_;
  Support support_;
  Trend trend_;
};

struct Case {
  const char* text;
  long double (*weight)(long double t);
  Support support;
  Trend trend;
};

long double turning(long double t) { return (t - 1030) * (t - 20'100) / (t * t); }

const std::vector<Case>& cases() {
  const char* text = "(x - 1030)*(x - 20100)/x^2";
  static const std::vector<Case> all{
      {text, turning, {.primes = true}, Trend::unknown},
      {text, turning, {.primes = true, .higher_powers = true}, Trend::unknown},
      {text, turning, {.higher_powers = true}, Trend::unknown},
      {text, turning, {.integers = true}, Trend::unknown},
      {text, turning, {.primes = true, .higher_powers = true, .residue = {4, 1}}, Trend::unknown},
      {"1/x", [](long double t) { return 1 / t; }, {.integers = true}, Trend::rising},
      {"-log(x)",
       [](long double t) { return -logl(t); },
       {.primes = true, .residue = {7, 3}},
       Trend::falling}};
  return all;
}

PrimeFunction function_of(const Case& one) {
  return PrimeFunction(std::make_shared<const AnySum>(one.text, one.support, one.trend));
}

constexpr std::size_t reach = 60'000;

// By trial division.
std::vector<long double> levels_of(const Case& one) {
  std::vector<long double> levels(reach + 1);
  for (std::size_t n = 1; n <= reach; ++n) {
    std::size_t p = 2;
    while (p * p <= n && n % p != 0) ++p;
    if (n % p != 0) p = n;
    int m = 0;
    std::size_t rest = n;
    for (; p > 1 && rest % p == 0; rest /= p) ++m;
    const bool counts = rest == 1 && m > 0 && (m == 1 ? one.support.primes : one.support.higher_powers) &&
                        n % one.support.residue.modulus == one.support.residue.value;
    levels[n] = levels[n - 1] + (one.support.integers ? one.weight(n) : (counts ? one.weight(n) / m : 0));
  }
  return levels;
}

Ball near(long double value) { return ball(fmt::format("{:.20g}", value)) + hull(-1, 1) / 100'000; }

}  // namespace

TEST_CASE("every level of any declared sum lies in the enclosure of every interval around it") {
  std::mt19937_64 random(11);
  for (const Case& one : cases()) {
    const std::vector<long double> levels = levels_of(one);
    PrimeSieve primes;
    PrimeValues values(primes);
    Staircase staircase(values, function_of(one), {0, reach}, false);
    for (std::uint64_t least = 0; least < reach / 2; least += 1 + random() % (least / 8 + 2)) {
      const std::uint64_t most = least + (random() % (least + 1) >> random() % 6);
      INFO("case ", (&one - cases().data()), " on ", least, " to ", most);
      const Course course = staircase.over(least, most).value();
      // A sum that turns has its extremes inside.
      const auto [low, high] = std::minmax_element(&levels[least], &levels[most] + 1);
      for (const long double* level : {low, high, &levels[least + random() % (most - least + 1)]}) {
        REQUIRE(course.range.overlaps(near(*level)));
        REQUIRE(course.offset.overlaps(near(*level) - course.slope * (level - levels.data())));
      }
    }
    CHECK(values.rough(function_of(one), reach).overlaps(near(levels[reach])));
  }
}

TEST_CASE("a walk finds the extremes of a sum that turns") {
  for (const Case& one : cases()) {
    INFO("case ", (&one - cases().data()));
    const std::vector<long double> levels = levels_of(one);
    const auto [least, most] = std::minmax_element(levels.begin() + 100, levels.end());
    const Expr sum = Expr::prime(function_of(one));
    PrimeSieve primes;
    PrimeValues values(primes);
    const auto failure = [&](long double low, long double high) {
      const auto number = [](long double value) { return parse_expression(fmt::format("{:.6f}", value)); };
      const Statement statement({number(low), sum, number(high)}, {Relation::less, Relation::less});
      return first_walk_failure(values, statement, range("100", std::to_string(reach)));
    };
    CHECK_FALSE(failure(*least - 1e-3L, *most + 1e-3L));
    CHECK(failure(*least + 1e-3L, *most + 1e-3L).value().kind == WalkFailure::Kind::fails);
    CHECK(failure(*least - 1e-3L, *most - 1e-3L).value().kind == WalkFailure::Kind::fails);
  }
}

TEST_CASE("a product that declares no trend has finite bands, which hold its levels") {
  const Case logs{"",
                  [](long double t) { return logl(1 + 3 * turning(t) / (t + 3000) / (1 + 2e7L / (t * t))); },
                  {.primes = true},
                  Trend::unknown};
  const std::vector<long double> levels = levels_of(logs);
  const Expr product = parse_expression("prod(1 + 3*(p - 1030)*(p - 20100)/(p + 3000)/(p^2 + 2e7), p <= x)");
  PrimeSieve primes;
  PrimeValues values(primes);
  Staircase staircase(values, product.function(), {0, reach}, false);
  for (std::uint64_t least = 15'000; least < reach / 2; least += 997) {
    const std::uint64_t most = least + least / 2;
    const Course course = staircase.over(least, most).value();
    REQUIRE((course.range.is_finite() && course.offset.is_finite()));
    for (std::uint64_t n = least; n <= most; n += 37) {
      REQUIRE(course.range.overlaps(exp(near(levels[n]))));
      REQUIRE(course.offset.overlaps(exp(near(levels[n])) - course.slope * n));
    }
  }
}

TEST_CASE("a sum over all integers reaches far without a sieve") {
  const AnySum harmonic("1/x", {.integers = true}, Trend::rising);
  constexpr std::uint64_t n = 1'000'000'000'000'000;
  // The n-th harmonic number is log n + gamma + 1/(2n), to within 1/n^2.
  const Ball expected = log(Ball(n)) + evaluate(parse_expression("euler_gamma")) + Ball(1) / (2 * n);
  CHECK(certainly_lt(abs(sum_over(harmonic, 1, n, 96) - expected), ball("1e-24")));
}
