// The kernel, the pieces, the sieve's hooks and values at a point.
#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <random>

#include "core/language/evaluate.hpp"
#include "core/numbers/parallel.hpp"
#include "core/primes/check.hpp"
#include "core/primes/jumps.hpp"
#include "core/primes/values.hpp"
#include "tests/support.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

constexpr auto pi = PrimeFunction::pi;
constexpr auto theta = PrimeFunction::theta;
constexpr auto psi = PrimeFunction::psi;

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

bool holds(PrimeSieve& primes, const std::string& statement, const std::string& from, const std::string& to) {
  return !first_walk_failure(primes, parse_statement(statement), range(from, to));
}

}  // namespace

TEST_CASE("the float product encloses Arb's, with the same bits for every vector width and every split") {
  std::mt19937_64 random(1);
  for (int octave = 1; octave < 64; ++octave) {
    CAPTURE(octave);
    const std::vector<std::uint64_t> factors =
        random_octave(random, octave, random() % (octave % 8 == 0 ? 40'000 : 300));
    OctaveProduct scalar(octave, 1);
    Ball exact = 1;
    for (const std::uint64_t& factor : factors) {
      scalar.multiply({&factor, 1});
      exact *= factor;
    }
    const Product expected = scalar.result();
    CHECK(expected.ball().contains(exact));
    CHECK(certainly_le(abs(log(expected.ball() / exact)), (factors.size() + 1) * pow(Ball(2), -48)));
    for (const int width : vector_widths()) {
      OctaveProduct product(octave, width);
      for (std::span<const std::uint64_t> rest = factors; !rest.empty();) {
        const std::size_t size =
            std::min<std::size_t>(rest.size(), random() % (std::size_t{2} << random() % 15));
        product.multiply(rest.first(size));
        rest = rest.subspan(size);
      }
      CHECK(product.result() == expected);
    }
  }
}

TEST_CASE("factors at the top of an octave neither overflow a lane nor escape the bound") {
  constexpr long count = 100'000;
  for (const int octave : {20, 52, 53, 63}) {
    const std::uint64_t top = ~std::uint64_t{0} >> (63 - octave);
    OctaveProduct product(octave);
    product.multiply(std::vector<std::uint64_t>(count, top));
    CHECK(product.result().ball().contains(pow(Ball(top), count)));
  }
}

TEST_CASE("a piece depends on its two ends alone") {
  const Pieces together = SieveTask::at(1 << 22, 1 << 23).run();
  REQUIRE(together.size() > 20);
  for (std::size_t i = 0; i < together.size(); i += 7) {
    CHECK(SieveTask{together[i].first, together[i].last}.run() == Pieces{together[i]});
  }
}

TEST_CASE("a piece holds the same integers on every machine") {
  // The count is PARI's primepi(2^20 + 2^14 - 1) - primepi(2^20). The rest pins what stored pieces hold.
  const Piece piece = SieveTask::at(1 << 20, 1 << 20).run().at(0);
  CHECK(piece.last == (1 << 20) + (1 << 14) - 1);
  CHECK(piece.primes.factors == 1159);
  CHECK(piece.primes.mantissa == 4601664138614604);
  CHECK(piece.low == -37436672);
  CHECK(piece.high == 15107456);
}

TEST_CASE("the tasks of a walk adjoin, are made of whole pieces and stay short") {
  for (const std::uint64_t from :
       {std::uint64_t{2}, std::uint64_t{999'000'000'000'000}, limits::largest_sieve - 9}) {
    const std::uint64_t to = std::min<std::uint64_t>(from + 100'000'000'000, limits::largest_sieve);
    const std::vector<SieveTask> tasks = tasks_of_walk(pi, from, to);
    CHECK(tasks.front().first <= from);
    CHECK(tasks.back().last >= to);
    CHECK(tasks.back().last - to < tasks.back().piece_length());
    std::uint64_t next = tasks.front().first;
    for (const SieveTask& task : tasks) {
      REQUIRE(task.first == next);
      REQUIRE(task.length() % task.piece_length() == 0);
      REQUIRE(task.length() <= std::uint64_t{1} << 32);
      next = task.last + 1;
    }
  }
  CHECK(tasks_of_walk(theta, 1000, 2000).front().first == 2);
}

TEST_CASE("the deviation of a piece holds f - main term at both sides of every jump") {
  struct Stretch {
    std::uint64_t first, last, length;
  };
  for (const PrimeFunction f : {pi, theta, psi}) {
    for (const auto& [first, last, length] : {Stretch{2, 3, 2},
                                              {4, 7, 4},
                                              {16, 31, 16},
                                              {64, 127, 1},
                                              {1024, 2047, 64},
                                              {16'384, 32'767, 16'384},
                                              {1'048'576, 1'079'000, 8192}}) {
      const std::uint64_t start = first;
      CAPTURE(start);
      PrimeSieve primes;
      const Pieces pieces = sieve_pieces(first, last, length);
      std::vector<Ball> before;
      for (const Piece& piece : pieces) before.push_back(prime_value(primes, f, piece.first - 1));
      const std::vector<Ball> deviation = deviations(f, pieces, before);
      for (std::size_t i = 0; i < pieces.size(); ++i) {
        Ball value = before[i];
        const auto main_at = [&](std::uint64_t x) { return evaluate(main_term(f), {Ball(x)}); };
        bool enclosed = true;
        for (const Jump& jump : jumps_of(f, pieces[i].first, pieces[i].last)) {
          const Ball main = main_at(jump.at);
          enclosed = enclosed && deviation[i].overlaps(value - main);
          value += f == pi ? Ball(1) : log(Ball(jump.prime));
          enclosed = enclosed && deviation[i].overlaps(value - main);
        }
        CHECK(enclosed);
        CHECK(deviation[i].overlaps(value - main_at(pieces[i].last + 1)));
        CHECK((before[i] + growth(f, {&pieces[i], 1})).overlaps(value));
      }
    }
  }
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
  CHECK(within(primes.value(theta, 200'000'000), "199982302.43578323574553747999540572323542", "1e-7"));
  CHECK(primes.value(psi, 200'000'000).contains(ball("199997027.50455259327188477446010461152024")));
  const Precision precision(400);
  CHECK(
      within(prime_value(primes, theta, 10'000),
             "9895.9913791569873126689496703068770203226977154163554292242856130173249449206504694069489512",
             "1e-85"));
}

TEST_CASE("a piece far out agrees with PARI") {
  // The primes of [10^15, 10^15 + 10^5], and 31622777^2 = 1000000025191729 as the first higher power.
  const Pieces pieces = sieve_pieces(1'000'000'000'000'000, 1'000'000'000'100'000, 40'000);
  CHECK((growth(pi, pieces) - 2805).is_zero());
  CHECK(growth(theta, pieces).contains(ball("96881.2677878662756640522676661")));
  const std::vector<Jump> powers = higher_powers(1'000'000'000'000'000, 1'000'000'025'191'729);
  REQUIRE(powers.size() == 1);
  CHECK(powers[0].prime == 31'622'777);
}

TEST_CASE("values past the limits are refused") {
  PrimeSieve primes({.sieve_limit = 1000});
  CHECK(prime_value(primes, theta, Rational(2001, 2)).is_finite());
  CHECK_THROWS_WITH_AS(prime_value(primes, theta, 1001), doctest::Contains("--sieve-limit"), LimitError);
  CHECK_THROWS_AS(prime_value(primes, psi, Rational::parse("1e400")), LimitError);
  CHECK((prime_value(primes, pi, 10'000) - 1229).is_zero());
  CHECK_THROWS_AS(prime_value(primes, pi, largest_prime_count + 1), LimitError);
}

TEST_CASE("one sieve serves every function and claim, and a store serves the next run") {
  const auto store = std::make_shared<MapStore>();
  const std::size_t tasks = tasks_of_walk(theta, 2, 10'000'000).size();
  for (int run = 0; run < 2; ++run) {
    PrimeSieve primes({.store = store});
    parallel_for(2,
                 [&](std::size_t i) { holds(primes, i == 0 ? "theta(x) < x" : "pi(x) < x", "2", "10^7"); });
    CHECK(holds(primes, "theta(x) < x", "2", "10^7"));
    CHECK(holds(primes, "psi(x) < 1.04*x", "2", "10^7"));
    CHECK(holds(primes, "pi(x) < li(x)", "2", "9*10^6"));
    CHECK(store->saves == tasks);
  }
}

TEST_CASE("shards made apart fill a store, and pieces that do not tile their task are made again") {
  const auto store = std::make_shared<MapStore>();
  const std::vector<SieveTask> tasks = tasks_of_walk(psi, 100, 1'000'000);
  for (auto task = tasks.rbegin(); task != tasks.rend(); ++task) store->save(*task, task->run());
  const auto whole = store->saved;
  store->saved.rbegin()->second.pop_back();
  store->saves = 0;
  PrimeSieve primes({.store = store});
  CHECK(holds(primes, "abs(psi(x) - x) <= 0.94*sqrt(x)", "100", "10^6"));
  CHECK(store->saves == 1);
  CHECK(store->saved == whole);
}

TEST_CASE("a longer walk extends what a shorter one has sieved, whatever the threads") {
  const auto pieces_to = [](PrimeSieve& primes, std::uint64_t to) {
    Pieces all;
    primes.walk(theta, 2, to, [&](std::span<const Piece> pieces) {
      all.insert(all.end(), pieces.begin(), pieces.end());
      return true;
    });
    return all;
  };
  PrimeSieve stepwise;
  const Pieces first = pieces_to(stepwise, 1'200'000);
  const Pieces extended = pieces_to(stepwise, 3'000'000);
  CHECK(pieces_to(stepwise, 1'200'000) == first);
  set_thread_count(1);
  PrimeSieve direct;
  CHECK(pieces_to(direct, 3'000'000) == extended);
  set_thread_count(0);
}

TEST_CASE("a false claim stops the sieve soon, and progress still ends at the total") {
  const auto store = std::make_shared<MapStore>();
  std::vector<std::uint64_t> done;
  std::uint64_t total = 0;
  const auto progress = [&](std::uint64_t now, std::uint64_t of) {
    done.push_back(now);
    total = of;
  };
  PrimeSieve primes({.progress = progress, .store = store});
  CHECK_FALSE(holds(primes, "theta(x) < 10^6", "2", "10^12"));
  CHECK(store->saved.rbegin()->first.second < 4'000'000);
  REQUIRE(done.size() > 2);
  CHECK(std::ranges::is_sorted(done));
  CHECK(done.back() == total);
}
