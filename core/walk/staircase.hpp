// Encloses one counting function on intervals of its argument, for a walk that moves to the right. A long
// interval is answered from the records of whole pieces. For a shorter one a piece is sieved again in parts,
// and at last cut into its stairs, on each of which the function is constant.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/walk/values.hpp"

namespace pntcert {

// f(t) for all t whose integer part lies in an interval. For the n-th prime, t is whole.
struct Course {
  Ball range;
  // f(t) - slope * t lies in `offset`. The slope is exact.
  Ball slope;
  Ball offset;
  // Integer parts around those that were asked for. On them, the prime after t, or after the t-th prime, is
  // at most `widest_gap` away, unless that is 0.
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t widest_gap = 0;
  bool is_constant = false;
  // Otherwise one of the jumps, if all are known.
  std::optional<std::uint64_t> jump{};
};

class Staircase {
 public:
  // The walk is expected to ask for the arguments in `span`. Others cost more.
  Staircase(PrimeValues& values, PrimeFunction f, const WholeParts& span, bool reports_progress);

  // Nothing if the interval is too long to take at once, or past the sieve limit.
  std::optional<Course> over(std::uint64_t least, std::uint64_t most);
  // The errors of a sum add up from piece to piece. If at n, which has just been asked for, they are not far
  // below one jump, this starts again from a precise value, and returns true.
  bool sharpen(std::uint64_t n);

  // Counts that depend on nothing but the calls so far: the integers behind its sum, and operations on balls.
  std::uint64_t passed() const { return passed_; }
  std::int64_t effort() const { return effort_; }

 private:
  // For t with integer part in [first, last], f(t) lies between `before` and `after`, and in
  // left + slope * (t - first). A stair has no piece.
  struct Band {
    std::uint64_t first;
    std::uint64_t last;
    Ball before;
    Ball after;
    Ball slope;
    Ball left;
    std::uint64_t widest_gap;
    std::optional<Piece> piece{};
    std::vector<Band> parts{};
  };

  bool is_inverse() const { return f_ == PrimeFunction::nth_prime; }
  // The function that is summed along the pieces.
  PrimeFunction summed() const { return is_inverse() ? PrimeFunction::pi : f_; }

  void start_at(std::uint64_t least);
  bool extend_to(std::uint64_t most);
  template <class Bands>
  void append(Bands& bands, const Piece& piece, Ball& sum);
  void split(Band& band);
  template <class Bands>
  void gather(Bands& bands, std::uint64_t least, std::uint64_t most, std::vector<const Band*>& found);

  PrimeValues& values_;
  PrimeFunction f_;
  WholeParts span_;
  bool reports_progress_;
  std::unique_ptr<PieceReader> reader_;
  std::deque<Band> bands_;
  // Where the sieve started, the first integer that no band holds, and the summed function before that.
  std::uint64_t start_ = 0;
  std::uint64_t next_ = 0;
  std::optional<Ball> sum_;
  std::uint64_t sharpened_at_ = 0;
  std::uint64_t passed_ = 0;
  std::int64_t effort_ = 0;
};

}  // namespace pntcert
