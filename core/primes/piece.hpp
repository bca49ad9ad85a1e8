// What the sieve records of the primes. The integers are cut into a fixed grid of pieces, and each piece gets
// a few exact integers that depend on nothing but its two ends and the residue class that it counts: not on
// the claim, the function, the machine or the other pieces. So one sieve serves every claim, and its parts
// can be made anywhere, in any order.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/language/support.hpp"
#include "core/primes/product.hpp"

namespace pntcert {

// The integers of [first, last], which lie in one octave and are at most 2^32.
struct Piece {
  // The unit of `weight`, `low` and `high`.
  static constexpr std::int64_t one = 1 << 16;

  std::uint64_t first = 0;
  std::uint64_t last = 0;
  Product primes{};
  // Of the primes p, once for each of p^2, p^3, ... in the piece.
  Product powers{};
  // For real x in [first, last + 1), with N(x) primes in [first, x]:
  //     low <= N(x) * weight - (x - first) <= high.
  // The weight is near the mean gap.
  std::int64_t weight = 0;
  std::int64_t low = 0;
  std::int64_t high = 0;
  // The largest q - p over consecutive primes p < q such that [p, q) meets [first, last]. It is 0, for
  // unknown, for a residue class and in a piece that release 1.0 has stored.
  std::uint64_t widest_gap = 0;

  std::uint64_t length() const { return last - first + 1; }
  // Where its record does not suffice, it is sieved again in 64 parts.
  std::uint64_t part_length() const { return (length() + 63) / 64; }
  bool operator==(const Piece& other) const = default;
};

using Pieces = std::vector<Piece>;

// Whole pieces of the grid, [first, last], that one start of the sieve serves: a few seconds' work at most.
struct SieveTask {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  Residue residue{};

  // The task of the grid that holds n >= 2, cut short after the piece that holds `end` >= n.
  static SieveTask at(std::uint64_t n, std::uint64_t end, const Residue& residue = {});
  std::uint64_t length() const { return last - first + 1; }
  std::uint64_t piece_length() const;
  Pieces run() const;
  bool operator==(const SieveTask& other) const = default;
};

// About how long one core takes to sieve [first, last]. For messages and forecasts only.
double likely_seconds(std::uint64_t first, std::uint64_t last);

// [first, last], within one octave, in pieces of `length`, of which the last may be shorter.
Pieces sieve_pieces(std::uint64_t first, std::uint64_t last, std::uint64_t length,
                    const Residue& residue = {});
// The same for several classes, from one sieve.
std::vector<Pieces> sieve_classes(std::uint64_t first, std::uint64_t last, std::uint64_t length,
                                  std::span<const Residue> classes);

// The `powers` of a piece, from a list that holds at least its higher powers.
Product product_of_powers(std::span<const Jump> sorted, const Piece& piece, const Residue& residue);

}  // namespace pntcert
