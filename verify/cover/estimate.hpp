// How a statement fares at one point against bounds on its terms, by plain evaluation. It steers the search,
// which a comparison would do at many times the cost, and gives a gap its factor. It proves nothing.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "core/compare/terms.hpp"
#include "verify/bounds/cuts.hpp"

namespace pntcert {

// The logarithm of 10. No shorter cell and no sharper method makes up for a miss by that factor.
constexpr double far_miss = 2.3;

struct Estimate {
  // The logarithm of the factor by which all envelopes would have to shrink, about their middles, for the
  // statement to follow. It is negative where it does follow.
  double log_miss = HUGE_VAL;
  // A link that is false for all the values that the bounds allow.
  std::optional<std::size_t> false_link{};

  // What it took beyond the bounds and plain evaluation, in the units of a comparison's budget.
  long work = 0;

  // For a statement that follows, by no known factor.
  static Estimate holds() { return {-1}; }
  bool follows() const { return log_miss < 0; }
  // Takes in what other bounds give at the same point, and says whether the statement now follows.
  bool improve(const Estimate& other) {
    log_miss = std::min(log_miss, other.log_miss);
    work += other.work;
    if (!false_link) false_link = other.false_link;
    return follows();
  }
};

// Nothing if an envelope lacks a side, or if the balls cannot tell.
std::optional<Estimate> estimate_at(const Statement& statement, const std::vector<TermBound>& known,
                                    const Point& x);

// A point inside the cell where the statement does not follow, as short a decimal in log x as will do,
// and if possible one where it is false. The search finds one dip, however narrow.
std::optional<Point> weak_point(const Statement& statement, const std::vector<TermBound>& known,
                                const Range& cell);

// Where `f` is least on [low, high], if it falls and then rises. Each round shortens the range by 38%.
template <class Function>
double lowest_place(const Function& f, double low, double high, int rounds) {
  constexpr double golden = 0.3819660112501051;
  double best = low + golden * (high - low);
  double least = f(best);
  for (int round = 0; round < rounds && least > -HUGE_VAL; ++round) {
    const bool to_right = high - best > best - low;
    const double next = to_right ? best + golden * (high - best) : best - golden * (best - low);
    const double value = f(next);
    if (value < least) {
      (to_right ? low : high) = best;
      best = next;
      least = value;
    } else {
      (to_right ? high : low) = next;
    }
  }
  return best;
}

}  // namespace pntcert
