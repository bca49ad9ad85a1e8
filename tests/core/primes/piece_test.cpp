// The product in floats, and the records of the pieces.
#include "core/primes/piece.hpp"

#include <doctest/doctest.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <random>
#include <utility>

#include "core/primes/jumps.hpp"
#include "core/primes/prime_table.hpp"
#include "tests/support.hpp"

using namespace pntcert;
using namespace pntcert::testing;

namespace {

std::vector<std::uint64_t> random_octave(std::mt19937_64& random, int octave, std::size_t count) {
  const std::uint64_t base = std::uint64_t{1} << octave;
  std::vector<std::uint64_t> factors(count);
  for (std::uint64_t& factor : factors) factor = base + random() % base;
  return factors;
}

bool is_prime(std::uint64_t n) { return n_is_prime(n) != 0; }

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
    const std::vector<SieveTask> tasks = tasks_of_walk(from, to);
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
}

TEST_CASE("the swing and the widest gap of a piece agree with a test of each integer") {
  std::mt19937_64 random(2);
  for (int round = 0; round < 300; ++round) {
    const int octave = 1 + round % 36;
    const std::uint64_t first = random_octave(random, octave, 1)[0];
    const std::uint64_t last =
        std::min((std::uint64_t{2} << octave) - 1, first + random() % (round % 50 == 25 ? 100'000 : 500));
    const std::uint64_t length = 1 + random() % (round % 2 == 0 ? 10 : last - first + 1);
    CAPTURE(first);
    CAPTURE(length);
    bool agrees = true;
    for (const Piece& piece : sieve_pieces(first, last, length)) {
      std::uint64_t p = piece.first;
      while (!is_prime(p)) --p;
      std::uint64_t widest = 0;
      for (std::uint64_t q = p + 1; p <= piece.last; ++q) {
        if (is_prime(q)) widest = std::max(widest, q - std::exchange(p, q));
      }
      agrees = agrees && piece.widest_gap == widest;
      std::int64_t swing = 0;
      for (std::uint64_t n = piece.first; n <= piece.last; ++n) {
        if (is_prime(n)) swing += piece.weight;
        agrees = agrees && swing <= piece.high;
        swing -= Piece::one;
        agrees = agrees && piece.low <= swing;
      }
    }
    CHECK(agrees);
  }
}

TEST_CASE("the widest step is found at every place of a list, also across a multiple of 2^32") {
  for (const int width : vector_widths()) {
    for (std::size_t place = 1; place < 90; ++place) {
      std::vector<std::uint64_t> list{(std::uint64_t{3} << 32) - 60};
      for (std::size_t i = 1; i < 90; ++i) list.push_back(list.back() + (i == place ? 3'000'000'000 : 2));
      OctaveProduct product(33, width);
      product.multiply(std::span(list).first(place / 3));
      CHECK(product.widest_step() == (place < 6 ? 0 : 2));
      product.multiply(std::span(list).subspan(place / 3));
      CHECK(product.widest_step() == 3'000'000'000);
    }
  }
}

TEST_CASE("a piece far out agrees with PARI") {
  // The primes of [10^15, 10^15 + 10^5], and 31622777^2 = 1000000025191729 as the first higher power.
  const Pieces pieces = sieve_pieces(1'000'000'000'000'000, 1'000'000'000'100'000, 40'000);
  REQUIRE(pieces.size() == 3);
  CHECK(pieces[0].primes.factors + pieces[1].primes.factors + pieces[2].primes.factors == 2805);
  CHECK(log(pieces[0].primes.ball() * pieces[1].primes.ball() * pieces[2].primes.ball())
            .contains(ball("96881.2677878662756640522676661")));
  const std::vector<Jump> powers = higher_powers(1'000'000'000'000'000, 1'000'000'025'191'729);
  REQUIRE(powers.size() == 1);
  CHECK(powers[0].prime == 31'622'777);
}

TEST_CASE("the record of a class agrees with a test of each integer, alone or beside others") {
  std::mt19937_64 random(14);
  for (int round = 0; round < 60; ++round) {
    const int octave = 13 + round % 30;
    const std::uint64_t first = (std::uint64_t{1} << octave) + random() % 4000;
    const std::uint64_t q = 2 + random() % (std::uint64_t{2} << random() % (round % 2 == 0 ? 4 : 40));
    const Residue residue{.modulus = q, .value = n_nextprime(first + random() % 1000, 1) % q};
    INFO(first, " ", q, " ", residue.value);
    const std::vector<Residue> classes{{4, 3}, residue, {}};
    const std::vector<Pieces> all = sieve_classes(first, first + 3999, 2000, classes);
    CHECK(all[1] == sieve_pieces(first, first + 3999, 2000, residue));
    CHECK(all[2] == sieve_pieces(first, first + 3999, 2000));
    const PrimeTable table(first, first + 3999, residue);
    std::uint64_t total = 0;
    bool agrees = true;
    for (const Piece& piece : all[1]) {
      Ball product = 1;
      std::int64_t swing = 0;
      const std::uint64_t before = total;
      for (std::uint64_t n = piece.first; n <= piece.last; ++n) {
        if (n % q == residue.value && is_prime(n)) {
          swing += piece.weight;
          product *= n;
          agrees = agrees && table.prime(total++) == n;
        }
        agrees = agrees && swing <= piece.high && table.count(n) == total;
        swing -= Piece::one;
        agrees = agrees && piece.low <= swing;
      }
      CHECK(piece.primes.factors == total - before);
      CHECK(piece.primes.ball().overlaps(product));
      CHECK(piece.widest_gap == 0);
    }
    CHECK(agrees);
  }
}
