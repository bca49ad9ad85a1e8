#include "core/walk/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <primesieve.hpp>
#include <random>

#include "tests/core/walk/walks.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

// Whether one sweep alone shows the statement on [from, to], or on [from, to) if it is open.
bool swept(const std::string& text, std::uint64_t from, std::uint64_t to, bool open = false) {
  static PrimeSieve primes;
  PrimeValues values(primes);
  const Statement statement = parse_statement(text);
  const Jets jets(statement, values);
  std::deque<Staircase> stairs;
  for (const Term& term : jets.terms()) stairs.emplace_back(values, term.function, WholeParts{2, 2}, false);
  const Interval x{.from = {from}, .to = {to}, .open = open};
  Jets::Enclosure found =
      jets.over(x, [&](std::size_t term, const WholeParts& n) { return stairs[term].over(n.least, n.most); });
  REQUIRE(found.terms.size() == stairs.size());
  for (LinkMargin& link : found.links) link.holds = false;
  return Sweep(jets, statement.is_on_whole_numbers()).settle(x, found).has_value();
}

}  // namespace

TEST_CASE("a form in floats holds the same form in Arb, and loses little") {
  std::mt19937_64 random(12);
  const auto any = [&](long scale) {
    const Ball value = (Ball(random() % 2'000'001) - 1'000'000) / (1 + random() % 999) * pow(Ball(2), scale);
    return random() % 2 == 0 ? value : value * (1 + hull(-1, 1) / (std::uint64_t{1} << 40));
  };
  for (int trial = 0; trial < 2000; ++trial) {
    const long scale = static_cast<long>(random() % 1600) - 800;
    const Ball constant = any(scale + static_cast<long>(random() % 30));
    std::vector<Ball> slopes;
    std::vector<double> tops;
    std::vector<FloatForm::Bounds> at;
    Ball value = constant;
    Ball size = abs(constant);
    for (std::size_t j = random() % 6; j > 0; --j) {
      const std::uint64_t top = random() % (std::uint64_t{1} << random() % 27);
      const std::uint64_t v = random() % 2 == 0 ? top : random() % (top + 1);
      slopes.push_back(any(scale - static_cast<long>(random() % 30)));
      tops.push_back(static_cast<double>(top));
      at.push_back({.low = static_cast<double>(v), .high = static_cast<double>(v)});
      value += slopes.back() * v;
      size += abs(slopes.back()) * (top + 1);
    }
    const auto [low, high] = FloatForm::of(constant, slopes, tops).value().on(at);
    const Ball room = size / pow(Ball(2), 66);
    REQUIRE(certainly_le(Ball::from_double(low), value + room));
    REQUIRE(certainly_ge(Ball::from_double(high), value - room));
    REQUIRE(certainly_le(Ball::from_double(high) - Ball::from_double(low), size / (1 << 20)));
  }
  CHECK_FALSE(FloatForm::of(Ball::unknown(), {}, {}));
  CHECK_FALSE(FloatForm::of(pow(Ball(2), 1030), {}, {}));
}

TEST_CASE("a sweep shows the best bound on the primes of an interval, and none better") {
  std::mt19937_64 random(13);
  for (std::size_t trial = 0; trial < 24; ++trial) {
    const std::size_t k = 1 + trial % 4;
    std::vector<std::uint64_t> list;
    primesieve::generate_n_primes(1000, 100'000 + random() % 3'000'000, &list);
    const std::size_t count = list.size() - k;
    std::uint64_t widest = 0;
    std::uint64_t closest = list.back();
    for (std::size_t i = 0; i < count; ++i) {
      widest = std::max(widest, list[i + k] - list[i]);
      closest = std::min(closest, list[i + k] - list[i]);
    }
    const std::uint64_t n = primesieve::count_primes(0, list[0]);
    const auto in_x = [&](const std::string& text) { return swept(text, list[0] - 1, list[count - 1]); };
    const auto in_n = [&](const std::string& text) { return swept(text, n, n + count - 1); };
    INFO(k, " primes from ", list[0]);
    CHECK(in_n(fmt::format("{0} <= prime(n + {2}) - prime(n) <= {1}", closest, widest, k)));
    CHECK_FALSE(in_n(fmt::format("prime(n + {}) - prime(n) < {}", k, widest)));
    CHECK_FALSE(in_n(fmt::format("prime(n + {}) - prime(n) > {}", k, closest)));
    CHECK(in_x(fmt::format("pi(x + {}) - pi(x) <= {}", closest, k)));
    CHECK_FALSE(in_x(fmt::format("pi(x + {} + 10^-9) - pi(x) <= {}", closest, k)));
    CHECK_FALSE(in_x(fmt::format("pi(x + {}) - pi(x) < {}", closest, k)));
    CHECK_FALSE(in_x(fmt::format("pi(x + {} - 10^-9) - pi(x) >= {}", widest, k)));
    CHECK(swept(fmt::format("pi(x + {}) - pi(x) >= {}", widest, k), list[0], list[count - 1]));
    CHECK_FALSE(in_x(fmt::format("theta(x + {} - 10^-9) - theta(x) >= {}*log(x)", widest, k)));
  }
}

TEST_CASE("a sweep tells an open end from a closed one, and a limit from a value") {
  // PARI: 31397 is the 3385th prime, and the next is 31469.
  CHECK(swept("pi(x) <= 3385", 30'000, 31'469, true));
  CHECK_FALSE(swept("pi(x) <= 3385", 30'000, 31'469));
  CHECK_FALSE(swept("pi(n) <= 3385", 30'000, 31'469));
  CHECK(swept("pi(n) <= 3385", 30'000, 31'468));
  CHECK(swept("x - pi(x) < 28084", 30'000, 31'469, true));
  CHECK_FALSE(swept("x - pi(x) < 28084 - 2^-20", 30'000, 31'469, true));
  CHECK_FALSE(swept("x - pi(x) < 28083", 30'000, 31'468));
  CHECK_FALSE(swept("n - pi(n) < 28083", 30'000, 31'468));
  CHECK(swept("pi(60000 - x) >= 3385", 27'000, 28'603));
  CHECK_FALSE(swept("pi(60000 - x) >= 3385", 27'000, 28'604, true));
  CHECK_FALSE(swept("pi(60000 - x) <= 3385", 28'531, 30'000));
}

TEST_CASE("a sweep counts the higher powers of psi") {
  // 1021^2 = 1042441 lies between the primes 1042439 and 1042451, and log 1021 is 6.93.
  CHECK_FALSE(swept("theta(x + 1) - theta(x) < 13.8", 1'041'000, 1'043'000));
  CHECK(swept("theta(x + 1) - theta(x) < 20", 1'041'000, 1'043'000));
  CHECK_FALSE(swept("psi(x) - psi(1042440) <= (x - 1042441)^2 + 6.9", 1'042'000, 1'043'000));
  CHECK_FALSE(swept("psi(x + 3) - psi(x + 1/2) + 99*(pi(x) - pi(x + 3)) < 6.9", 1'042'000, 1'043'000));
}

TEST_CASE("a walk that needs every jump has no budget but the sieve's") {
  CHECK(accepted("pi(x + 2) - pi(x) <= 1", "3", "2*10^7"));
  CHECK(decide("pi(x + 2) - pi(x) <= 1", "0", "2*10^7") == "1");
  CHECK(accepted("prime(n + 7) - prime(n) <= 378", "1000993", "1500993"));
  CHECK(accepted("pi(x + 6; 3, 1) - pi(x; 3, 1) <= 1", "0", "10^7"));
}
