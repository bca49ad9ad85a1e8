// Encloses one function on intervals of its argument, for a walk that moves to the right. A long interval is
// answered from the bands of whole pieces. For a shorter one a piece is made again in parts, and at last cut
// into its stairs, on each of which the function is constant.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "core/walk/bands.hpp"
#include "core/walk/piece_source.hpp"
#include "core/walk/point_values.hpp"

namespace pntcert {

// f(t) for all t whose integer part lies in an interval. For an inverse, t is whole.
struct Course {
  Ball range;
  // f(t) - slope * t lies in `offset`. The slope is exact.
  Ball slope;
  Ball offset;
  // Integer parts around those that were asked for, on which `range` holds too. On them, the prime after t,
  // or after the t-th prime, is at most `widest_gap` away, unless that is 0.
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t widest_gap = 0;
  // As in the first of its bands.
  Level start{};
  bool is_constant = false;
  // Otherwise one of the jumps, if all are known.
  std::optional<std::uint64_t> jump{};
};

class Staircase {
 public:
  // The walk is expected to ask for the arguments in `span`. Others cost more.
  Staircase(PointValues& values, const PrimeFunction& f, const WholeParts& span, bool reports_progress);

  // Nothing if the interval is too long to take at once, or past the sieve limit.
  std::optional<Course> over(std::uint64_t least, std::uint64_t most);
  // The errors of a sum add up from piece to piece. If at n, which has just been asked for, they are not far
  // below one jump, this starts again from a precise value, and returns true.
  bool sharpen(std::uint64_t n);

  // Counts that depend on nothing but the calls so far: the integers behind its sum, and operations on balls.
  std::uint64_t passed() const { return passed_; }
  std::int64_t effort() const { return effort_; }

 private:
  void start_at(std::uint64_t least);
  bool extend_to(std::uint64_t most);
  template <class Bands>
  void append(Bands& bands, const Piece& piece, Ball& sum) const;
  void split(Band& band);
  template <class Bands>
  void gather(Bands& bands, std::uint64_t least, std::uint64_t most, std::vector<const Band*>& found);
  Course joined(const std::vector<const Band*>& bands, bool may_slope) const;

  PointValues& values_;
  PrimeFunction f_;
  WholeParts span_;
  std::unique_ptr<PieceSource> source_;
  std::unique_ptr<const BandShape> shape_;
  std::deque<Band> bands_;
  // The argument and the integer at which the pieces started, the first integer that no band holds, and the
  // sum before that.
  std::uint64_t first_argument_ = 0;
  std::uint64_t start_ = 0;
  std::uint64_t next_ = 0;
  std::optional<Ball> sum_;
  std::uint64_t sharpened_at_ = 0;
  std::uint64_t passed_ = 0;
  std::int64_t effort_ = 0;
};

}  // namespace pntcert
