// The fast path of a walk that must look at every jump. On a short interval, balls give each link and each
// argument as a linear form in x and in the counts of the primes. Those forms are then checked from jump to
// jump in hardware floats, in which no operation rounds. docs/rules/primes.md proves the error bound.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/primes/prime_table.hpp"
#include "core/walk/jets.hpp"

namespace pntcert {

// For whole v_j in [0, tops_j], it holds c + the sum of s_j v_j, for all c in `constant` and s_j in slopes_j.
class FloatForm {
 public:
  // Nothing if a ball is not finite, or too large for doubles.
  static std::optional<FloatForm> of(Ball constant, std::span<const Ball> slopes,
                                     std::span<const double> tops);

  struct Bounds {
    double low;
    double high;
  };
  // For v_j within variables_j, which are whole numbers.
  Bounds on(std::span<const Bounds> variables) const {
    Bounds sum = constant_;
    for (std::size_t j = 0; j < slopes_.size(); ++j) {
      const double slope = slopes_[j];
      sum.low += slope * (slope < 0 ? variables[j].high : variables[j].low);
      sum.high += slope * (slope < 0 ? variables[j].low : variables[j].high);
    }
    return sum;
  }
  double first_slope() const { return slopes_.empty() ? 0 : slopes_.front(); }

 private:
  Bounds constant_{};
  std::vector<double> slopes_;
};

class Sweep {
 public:
  Sweep(const Jets& jets, bool on_whole_numbers);

  // The number of jumps on x, if it shows the links that `found` has left open. It never shows a failure.
  std::optional<std::uint64_t> settle(const Interval& x, const Jets::Enclosure& found);

 private:
  class Stretch;

  void list(std::size_t term, std::uint64_t first, std::uint64_t last);

  const Jets& jets_;
  bool on_whole_numbers_;
  std::vector<PrimeTable> tables_;  // for each term
  std::uint64_t listed_ = 0;        // integers, in all tables so far
};

}  // namespace pntcert
