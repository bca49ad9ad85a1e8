// The enclosure of a function on one piece of the sieve: a band around a line. A sum and the inverse of a
// count get theirs in different ways. docs/rules/primes.md proves both.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/language/jump_function.hpp"
#include "core/primes/sieve.hpp"

namespace pntcert {

// The value of a function at n.
struct Level {
  std::uint64_t n;
  Ball value;
};

// For t with integer part in [first, last], f(t) lies in `range`, and in left + slope * (t - first).
struct Band {
  std::uint64_t first;
  std::uint64_t last;
  Ball range;
  Ball slope;
  Ball left;
  // The function's sum, at an integer from which the band's jumps follow.
  Level start;
  std::uint64_t widest_gap = 0;
  // A stair, on which f is constant, has neither.
  std::optional<Piece> piece{};
  std::vector<Band> parts{};
};

class BandShape {
 public:
  static std::unique_ptr<const BandShape> of(const PrimeFunction& f);
  BandShape() = default;
  BandShape(const BandShape&) = delete;
  BandShape& operator=(const BandShape&) = delete;
  virtual ~BandShape() = default;

  // The function that is added up along the pieces.
  virtual PrimeFunction summed() const = 0;
  // The integer from which pieces are needed for the arguments from `least` on.
  virtual std::uint64_t first_integer(PrimeSieve& primes, std::uint64_t least) const = 0;
  // The stair before the first integer that can be a jump, if the function is defined there.
  virtual std::optional<Band> lowest_stair() const = 0;
  // `before` and `after` are the sum on either side of the piece. Nothing if no argument falls to it.
  virtual std::optional<Band> band_of(const Piece& piece, const Ball& before, const Ball& after) const = 0;
  virtual std::vector<Band> stairs_of(const Band& band) const = 0;
};

}  // namespace pntcert
