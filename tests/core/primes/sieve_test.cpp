// The sieve's hooks and values at a point.
#include <doctest/doctest.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <random>
#include <utility>

#include "core/base/work.hpp"
#include "core/numbers/parallel.hpp"
#include "core/primes/charges.hpp"
#include "core/primes/jumps.hpp"
#include "core/primes/psi.hpp"
#include "core/primes/values.hpp"
#include "tests/support.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

const PrimeFunction pi = PrimeFunction::pi;
const PrimeFunction theta = PrimeFunction::theta;
const PrimeFunction psi = PrimeFunction::psi;

std::vector<std::uint64_t> random_octave(std::mt19937_64& random, int octave, std::size_t count) {
  const std::uint64_t base = std::uint64_t{1} << octave;
  std::vector<std::uint64_t> factors(count);
  for (std::uint64_t& factor : factors) factor = base + random() % base;
  return factors;
}

bool within(const Ball& value, const std::string& expected, const std::string& error) {
  return certainly_lt(abs(value - ball(expected)), ball(error));
}

class MapStore : public TaskStore {
 public:
  std::optional<Pieces> load(const SieveTask& task) override {
    const std::lock_guard lock(mutex_);
    if (!task.residue.is_everything()) return std::nullopt;
    const auto found = saved.find({task.first, task.last});
    return found == saved.end() ? std::nullopt : std::optional(found->second);
  }
  void save(const SieveTask& task, const Pieces& pieces) override {
    const std::lock_guard lock(mutex_);
    saved[{task.first, task.last}] = pieces;
    ++saves;
  }

  std::map<std::pair<std::uint64_t, std::uint64_t>, Pieces> saved;
  std::size_t saves = 0;

 private:
  std::mutex mutex_;
};

Pieces read_all(PrimeSieve& primes, std::uint64_t from, std::uint64_t to) {
  Pieces all;
  PieceReader reader(primes, from, to, true);
  for (auto pieces = reader.next(); !pieces.empty(); pieces = reader.next()) {
    all.insert(all.end(), pieces.begin(), pieces.end());
  }
  return all;
}

bool is_prime(std::uint64_t n) { return n_is_prime(n) != 0; }

Ball psi_with(std::uint64_t x, const PsiPlan& plan) {
  return psi_by_identity(x, plan, [](double) {});
}

// The units that the work takes from the budget of an audit, less those that it adds.
template <class Work>
std::int64_t charged(const Work& work) {
  constexpr std::int64_t plenty = 1'000'000'000;
  const work::Budget budget(plenty, plenty);
  const SieveBill bill;
  work();
  return plenty - work::account.units;
}

struct Stop {};

}  // namespace

TEST_CASE("the identity gives psi for every small x and every u") {
  Ball expected = 0;
  for (std::uint64_t x = 1; x <= 64; ++x) {
    for (std::uint64_t p = 2; p <= x; ++p) {
      std::uint64_t rest = x;
      while (rest % p == 0) rest /= p;
      if (rest == 1 && is_prime(p)) expected += log(Ball(p));
    }
    for (std::uint64_t u = 1; u <= x + 1; ++u) {
      CHECK(certainly_lt(abs(psi_with(x, {u, (x + u) % 7, 1 + u % 5}) - expected), pow(Ball(2), -100)));
    }
  }
}

TEST_CASE("the identity agrees with the sieve at seeded points, with any plan and precision") {
  std::mt19937_64 random(3);
  for (int round = 0; round < 120; ++round) {
    std::uint64_t x = random_octave(random, 6 + round % 20, 1)[0];
    // At a square or a cube and just below it, many quotients are about to step.
    if (const unsigned k = 2 + random() % 4; k < 4) x = n_pow(n_root(x, k), k) - random() % 2;
    const PsiPlan best = PsiPlan::best_for(x);
    const PsiPlan other{best.u + random() % (4 * best.u), n_sqrt(x) / 16 + random() % (2 * best.last_summed),
                        1 + x / 100'000 + random() % 1000};
    CAPTURE(x);
    const Precision precision(round % 3 == 0 ? 64 + static_cast<long>(random() % 400) : default_precision);
    const Ball sieved = sum_of_logs(2, x) + psi_minus_theta(x);
    for (const PsiPlan& plan : {best, other}) {
      const Ball found = psi_with(x, plan);
      CHECK(found.overlaps(sieved));
      CHECK(found.accuracy() > working_precision() - 32);
    }
  }
}

TEST_CASE("far out, two values differ by what the sieve finds between them") {
  std::mt19937_64 random(4);
  PrimeSieve primes;
  for (const int octave : {28, 30, 32, 34, 36}) {
    const std::uint64_t x = random_octave(random, octave, 1)[0];
    const std::uint64_t y = x + random() % 30'000'000;
    CHECK(certainly_lt(abs(primes.value(theta, y) - primes.value(theta, x) - sum_of_logs(x + 1, y)),
                       ball("1e-25")));
  }
}

TEST_CASE("theta agrees with Dusart's table") {
  PrimeSieve primes;
  CHECK(within(primes.value(theta, 10'000'000'000), "9999939830.657757", "5e-7"));
  CHECK(within(primes.value(theta, 800'000'000'000), "799999133776.084743", "5e-7"));
}

TEST_CASE("a value has the same bits on any number of threads") {
  const auto value_on = [](std::size_t threads) {
    set_thread_count(threads);
    return PrimeSieve().value(psi, 31'415'926'535);
  };
  const Ball alone = value_on(1);
  const Ball shared = value_on(0);
  CHECK(arb_equal(alone.raw(), shared.raw()) != 0);
  CHECK(alone.accuracy() >= default_precision);
}

TEST_CASE("the progress hook follows a value and can stop it, and nothing half done is kept") {
  std::vector<std::uint64_t> left;
  bool stopping = true;
  PrimeSieve primes({.progress = [&](std::uint64_t done, std::uint64_t total) {
    if (stopping) throw Stop();
    left.push_back(total - done);
  }});
  CHECK_THROWS_AS(primes.value(theta, 1'000'000'000'000'000), Stop);
  CHECK_THROWS_AS(primes.value(theta, 10'000'000'000), Stop);
  CHECK_THROWS_AS(read_all(primes, 2, 1'000'000), Stop);
  stopping = false;
  CHECK(within(primes.value(theta, 10'000'000'000), "9999939830.657757", "5e-7"));
  REQUIRE(left.size() > 2);
  CHECK(std::ranges::is_sorted(left, std::greater()));
  CHECK(left.back() == 0);
}

TEST_CASE("long work is announced before it starts, and short work is not") {
  std::vector<std::string> said;
  const auto store = std::make_shared<MapStore>();
  const auto forewarn = [&](const std::string& what, double seconds) {
    said.push_back(what);
    if (seconds > 60) throw Stop();
  };
  PrimeSieve primes({.sieve_limit = limits::largest_sieve, .store = store, .forewarn = forewarn});
  read_all(primes, 1 << 27, (1 << 27) + 1);
  primes.value(theta, 10'000'000'000);
  CHECK(said.empty());
  CHECK_THROWS_AS(read_all(primes, 1 << 28, 1'000'000'000'000'000), Stop);
  CHECK_THROWS_AS(primes.value(pi, limits::largest_sieve), Stop);
  CHECK(said == std::vector<std::string>{"sieving from 2.68e+08 to 1e+15", "counting the primes to 1e+19"});
}

TEST_CASE("values at a point agree with PARI") {
  PrimeSieve primes;
  CHECK(prime_value(primes, pi, Rational(19, 10)).is_zero());
  CHECK(prime_value(primes, psi, 0).is_zero());
  CHECK((prime_value(primes, pi, 2) - 1).is_zero());
  CHECK((prime_value(primes, pi, Rational(1009, 10)) - 25).is_zero());
  CHECK((prime_value(primes, pi, 10'000'000'000'000) - 346'065'536'839).is_zero());
  CHECK(within(prime_value(primes, theta, 1423), "1352.82274952789913412410471777800728636", "1e-32"));
  CHECK(within(prime_value(primes, psi, 113), "117.3867252698316779099215785894218575435", "1e-33"));
  CHECK(
      within(prime_value(primes, theta, 200'000'000), "199982302.43578323574553747999540572323542", "1e-28"));
  CHECK(within(prime_value(primes, psi, 200'000'000), "199997027.50455259327188477446010461152024", "1e-28"));
  CHECK(within(primes.value(theta, 200'000'000), "199982302.43578323574553747999540572323542", "1e-28"));
  CHECK(primes.nth_prime(1) == 2);
  CHECK(primes.nth_prime(1'000'000) == 15'485'863);
  const Precision precision(400);
  CHECK(
      within(prime_value(primes, theta, 10'000),
             "9895.9913791569873126689496703068770203226977154163554292242856130173249449206504694069489512",
             "1e-85"));
}

TEST_CASE("values past the limits are refused") {
  PrimeSieve primes({.sieve_limit = 1000});
  CHECK(prime_value(primes, theta, Rational(2001, 2)).is_finite());
  CHECK_THROWS_WITH_AS(prime_value(primes, theta, 1001), doctest::Contains("--sieve-limit"), LimitError);
  CHECK_THROWS_AS(prime_value(primes, psi, Rational::parse("1e400")), LimitError);
  CHECK((prime_value(primes, pi, 10'000) - 1229).is_zero());
  CHECK_THROWS_AS(prime_value(primes, pi, largest_prime_count + 1), LimitError);
}

TEST_CASE("the limit bounds the work, and allows all below it as a height") {
  constexpr std::uint64_t trillion = 1'000'000'000'000;
  const PrimeSieve usual;
  for (const PrimeFunction& f : {pi, theta, psi}) {
    CHECK(usual.within_limit(f, 2, trillion));
    CHECK_FALSE(usual.within_limit(f, 2, trillion + 1));
    CHECK(usual.within_limit(f, 1000 * trillion, 1000 * trillion + trillion / 2));
    CHECK_FALSE(usual.within_limit(f, 1000 * trillion, 1001 * trillion));
    CHECK(usual.within_limit(f, 10'000 * trillion, 10'000 * trillion));
    CHECK_FALSE(usual.within_limit(f, limits::largest_sieve, limits::largest_sieve));
  }
  PrimeSieve primes({.sieve_limit = 1000});
  CHECK_THROWS_AS(PieceReader(primes, 2, 1001, false), LimitError);
  CHECK_THROWS_AS(primes.nth_prime(1000 * trillion), LimitError);
  CHECK_THROWS_AS(primes.nth_prime(~std::uint64_t{0}), LimitError);
  const PrimeSieve widest({.sieve_limit = limits::largest_sieve});
  CHECK_FALSE(widest.within_limit(pi, limits::largest_sieve + 1, limits::largest_sieve + 1));
}

TEST_CASE("an audit is charged the same whatever the sieve remembers, and once for each thing") {
  const auto walk = [](PrimeSieve& primes, std::uint64_t from) {
    primes.remembered(std::to_string(from), [&] {
      work::spend(1000);
      primes.value(theta, from - 1);
      primes.parts(read_all(primes, from, from + 3'000'000).back());
      work::spend(50);
      return std::nullopt;
    });
  };
  const auto audit = [&](PrimeSieve& primes) {
    primes.value(psi, (1 << 28) - 1);
    primes.value(pi, 1'000'000'000);
    primes.nth_prime(10'000'000);
    for (const int octave : {20, 28, 29}) walk(primes, std::uint64_t{1} << octave);
  };
  PrimeSieve fresh({.sieve_limit = 100'000'000});
  const std::int64_t first = charged([&] { audit(fresh); });
  CHECK(charged([&] { audit(fresh); }) == first);
  PrimeSieve prover({.sieve_limit = 100'000'000});
  for (const int octave : {29, 28}) walk(prover, std::uint64_t{1} << octave);
  CHECK(charged([&] { audit(prover); }) == first);
  CHECK(charged([&] {
          audit(prover);
          audit(prover);
        }) == first);
  const auto twice_as_far = charged([&] {
    audit(prover);
    walk(prover, 1 << 30);
  });
  CHECK(twice_as_far > first + 3'000'000 / 256);
}

TEST_CASE("a remembered walk runs out of budget where a fresh one does") {
  PrimeSieve primes;
  // The allowance for the sieve comes too late for what is spent before it.
  const auto walk = [&] {
    primes.remembered("", [&] {
      work::spend(5000);
      read_all(primes, 2, 1'000'000);
      return std::nullopt;
    });
  };
  walk();
  const work::Budget budget(4000, 4000);
  CHECK_THROWS_AS(walk(), LimitError);
}

TEST_CASE("one sieve serves every walk, and a store serves the next run") {
  const auto store = std::make_shared<MapStore>();
  for (int run = 0; run < 2; ++run) {
    PrimeSieve primes({.store = store});
    parallel_for(2, [&](std::size_t) { read_all(primes, 2, 10'000'000); });
    CHECK(read_all(primes, 5'000'000, 9'000'000).front().first == 1 << 22);
    CHECK(store->saves == tasks_of_walk(2, 10'000'000).size());
  }
}

TEST_CASE("shards made apart fill a store, and pieces that do not tile their task are made again") {
  const auto store = std::make_shared<MapStore>();
  const std::vector<SieveTask> tasks = tasks_of_walk(100, 1'000'000);
  for (auto task = tasks.rbegin(); task != tasks.rend(); ++task) store->save(*task, task->run());
  const auto whole = store->saved;
  store->saved.rbegin()->second.pop_back();
  store->saves = 0;
  PrimeSieve primes({.store = store});
  read_all(primes, 100, 1'000'000);
  CHECK(store->saves == 1);
  CHECK(store->saved == whole);
}

TEST_CASE("a longer walk extends what a shorter one has sieved, whatever the threads") {
  PrimeSieve stepwise;
  const Pieces first = read_all(stepwise, 2, 1'200'000);
  const Pieces extended = read_all(stepwise, 2, 3'000'000);
  CHECK(read_all(stepwise, 2, 1'200'000) == first);
  set_thread_count(1);
  PrimeSieve direct;
  CHECK(read_all(direct, 2, 3'000'000) == extended);
  set_thread_count(0);
}

TEST_CASE("a walk that stops early stops the sieve soon, and progress still ends at the total") {
  const auto store = std::make_shared<MapStore>();
  std::vector<std::uint64_t> done;
  std::uint64_t total = 0;
  const auto progress = [&](std::uint64_t now, std::uint64_t of) {
    done.push_back(now);
    total = of;
  };
  PrimeSieve primes({.progress = progress, .store = store});
  for (PieceReader reader(primes, 2, limits::default_sieve, true); reader.next().back().last < 1'000'000;) {
  }
  CHECK(store->saved.rbegin()->first.second < 4'000'000);
  REQUIRE(done.size() > 2);
  CHECK(std::ranges::is_sorted(done));
  CHECK(done.back() == total);
}

TEST_CASE("one sieve serves all the classes that are expected, for as long as they are") {
  const auto store = std::make_shared<MapStore>();
  PrimeSieve primes({.store = store});
  const auto read = [&](std::uint64_t n, const Residue& residue) {
    return PieceReader(primes, n, n, false, residue).next().front();
  };
  auto expected = primes.expect({{2, 5000, {4, 1}}, {2, 5000, {4, 3}}, {2, 100, {5, 1}}});
  CHECK(read(1024, {4, 1}) == sieve_pieces(1024, 1087, 64, {4, 1}).front());
  CHECK(store->saves == 2);
  CHECK(read(1024, {4, 3}) == sieve_pieces(1024, 1087, 64, {4, 3}).front());
  CHECK(store->saves == 2);
  expected.reset();
  read(2048, {4, 1});
  CHECK(store->saves == 3);
}
