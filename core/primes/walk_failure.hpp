// Why a walk over the primes does not show that a statement holds.
#pragma once

#include <optional>

#include "core/language/point.hpp"
#include "core/numbers/rational.hpp"

namespace pntcert {

struct WalkFailure {
  enum class Kind {
    fails,      // at the point from = to, or at the irrational place that this stands for
    no_value,   // a side has no finite enclosure, as at a pole
    too_close,  // the two sides cannot be told apart
    too_long,   // the budget of work is spent
  };

  Kind kind;
  Rational from;
  Rational to;
  std::optional<Point> place{};
};

}  // namespace pntcert
