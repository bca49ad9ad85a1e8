// Intervals of doubles, for the long walks. They rest on IEEE rounding to nearest, and on no library
// function.
#pragma once

#include <algorithm>
#include <cmath>

#include "interval.hpp"

namespace recheck {

// It is undefined unless both ends are finite.
struct Floats {
  Floats() = default;
  Floats(double point) : lo(point), hi(point) {}
  Floats(double lower, double upper) : lo(lower), hi(upper) {}
  explicit Floats(const Interval& a) : lo(mpfr_get_d(a.lo, MPFR_RNDD)), hi(mpfr_get_d(a.hi, MPFR_RNDU)) {}
  bool defined() const { return std::isfinite(lo) && std::isfinite(hi); }
  Interval interval() const;

  double lo = NAN, hi = NAN;
};

// At least one unit in the last place.
inline double slack(double v) { return std::fabs(v) * 0x1p-52 + 0x1p-1000; }
inline Floats outward(double lo, double hi) { return {lo - slack(lo), hi + slack(hi)}; }

inline Floats operator-(Floats a) { return {-a.hi, -a.lo}; }

// Sums that are exact stay so. Subtracting the larger summand from a rounded sum is itself exact.
inline Floats operator+(Floats a, Floats b) {
  const auto error = [](double s, double u, double v) { return s - u == v && s - v == u ? 0 : slack(s); };
  const double lo = a.lo + b.lo, hi = a.hi + b.hi;
  return {lo - error(lo, a.lo, b.lo), hi + error(hi, a.hi, b.hi)};
}

inline Floats operator-(Floats a, Floats b) { return a + -b; }

inline Floats operator*(Floats a, Floats b) {
  if (!a.defined() || !b.defined()) return {};
  const double p = a.lo * b.lo, q = a.lo * b.hi, r = a.hi * b.lo, s = a.hi * b.hi;
  return outward(std::min(std::min(p, q), std::min(r, s)), std::max(std::max(p, q), std::max(r, s)));
}

inline Floats operator/(Floats a, Floats b) {
  return b.defined() && (b.lo > 0 || b.hi < 0) ? a * outward(1 / b.hi, 1 / b.lo) : Floats();
}

Floats spanning(Floats a, Floats b);
Floats abs(Floats a);
Floats sqrt(Floats a);
Floats log(Floats a);
Floats exp(Floats a);
Floats whole_power(Floats a, long n);
Floats quick_li(Floats a);  // from 2 on

}  // namespace recheck
