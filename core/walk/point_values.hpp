// The value of any function that jumps, at one integer.
#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "core/language/jump_function.hpp"
#include "core/primes/sieve.hpp"

namespace pntcert {

// A value this near a known one is found from the jumps between them.
constexpr std::uint64_t nearby_integers = 4096;

enum class Accuracy {
  rough,       // from the pieces of the sieve, so that the work can resume
  affordable,  // as precise as a few more runs of the sieve can make it
  precise,     // to the working precision, as far as PrimeSieve::precise_value gives that for theta and psi
};

// It serves one thread, and remembers its sums, so that a point near an earlier one is cheap.
class PointValues {
 public:
  explicit PointValues(PrimeSieve& primes) : primes_(primes) {}

  PrimeSieve& sieve() const { return primes_; }
  // A whole value that is not rough is exact. One that is undefined is not finite. Throws LimitError past the
  // sieve limit.
  Ball at(const PrimeFunction& f, std::uint64_t n, Accuracy accuracy);

  // The work on values that are not rough, and whatever else was counted, in the units of core/base/work.hpp.
  std::int64_t effort() const { return effort_; }
  void count_effort(std::int64_t units) { effort_ += units; }

 private:
  using Known = std::map<std::uint64_t, Ball>;

  Ball rough_value(const PrimeFunction& f, std::uint64_t n);
  Ball from_pieces(const PrimeFunction& f, std::uint64_t n);
  Ball precise_value(const PrimeFunction& f, std::uint64_t n);
  Ball from_neighbour(const PrimeFunction& f, std::uint64_t n, const Known& known);

  PrimeSieve& primes_;
  std::map<PrimeFunction, Known> at_piece_ends_;
  std::map<PrimeFunction, Known> rough_;
  std::map<std::pair<PrimeFunction, long>, Known> precise_;  // by the bits, or 0 if it is whole
  std::int64_t effort_ = 0;
};

}  // namespace pntcert
