// Decides an inequality between two constants that may hold terms.
#pragma once

#include "core/walk/values.hpp"

namespace pntcert {

enum class Truth { holds, fails, unknown };

struct Comparison {
  Truth truth = Truth::unknown;
  Ball small = Ball::unknown();
  Ball large = Ball::unknown();
  // Whether it took precise values.
  bool laborious = false;

  static Comparison of(Ball small, Ball large, bool strict);
  bool is_defined() const { return small.is_finite() && large.is_finite(); }
};

// In rough values, and where they do not decide, as below.
Comparison compare_constants(PrimeValues& values, const Link& constants);
// What `so_far` leaves unknown is decided in fractions, or as an equality, or with up to 4096 bits.
Comparison compare_closely(PrimeValues& values, const Link& constants, Comparison so_far);

}  // namespace pntcert
