#include "floats.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <map>

#include "outcome.hpp"

namespace recheck {
namespace {

// v with only the first bits of its fraction.
double truncated(double v, int bits) {
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(v) >> (52 - bits) << (52 - bits));
}

// v = 2^e c (1 + z), with c from a table and 0 <= z < 2^-8. The series errs by less than z^7/7 < 2^-58, and
// the roundings of the three parts and their sum by less than 2^-51 (|e| + 1).
Floats log_at(double v) {
  static const auto table = [] {
    std::array<double, 257> logs{};
    for (std::size_t i = 0; i <= 256; ++i) logs[i] = Floats(log(Interval(256 + i) / 256)).lo;
    return logs;
  }();
  if (!(v >= 0x1p-1000 && v <= 0x1p1000)) return {};
  const auto bits = std::bit_cast<std::uint64_t>(v);
  const double e = static_cast<double>(bits >> 52) - 1023, c = truncated(v, 8), z = (v - c) / c;
  const double series =
      z * (1 - z * (1.0 / 2 - z * (1.0 / 3 - z * (1.0 / 4 - z * (1.0 / 5 - z * (1.0 / 6))))));
  const double y = e * table[256] + (table[bits >> 44 & 255] + series), error = (std::fabs(e) + 1) * 0x1p-50;
  return {y - error, y + error};
}

// The library only guesses.
Floats exp_at(double v) {
  if (v < -600) return {0, 0x1p-800};
  const double guess = std::exp(v), room = guess * (std::fabs(v) + 2) * 0x1p-47;
  const Floats y(guess - room, guess + room);
  return log_at(y.lo).hi <= v && v <= log_at(y.hi).lo ? y : Floats();
}

// The mean of the convex 1/log lies between its value at the middle and the mean of those at the ends.
Floats li_at(double v) {
  static std::map<double, Floats> anchors;
  const double start = truncated(v, 10);
  if (!anchors.contains(start)) anchors[start] = Floats(li(Floats(start).interval()));
  const Floats a = start, b = v;
  return anchors[start] + (b - a) * spanning(1 / log((a + b) / 2), (1 / log(a) + 1 / log(b)) / 2);
}

Floats rising(Floats (*f)(double), Floats a) {
  if (!a.defined()) return {};
  return a.lo == a.hi ? f(a.lo) : spanning(f(a.lo), f(a.hi));
}

}  // namespace

Interval Floats::interval() const {
  Interval result;
  if (!defined()) return result;
  mpfr_set_d(result.lo, lo, MPFR_RNDD);
  mpfr_set_d(result.hi, hi, MPFR_RNDU);
  return result;
}

Floats spanning(Floats a, Floats b) {
  return a.defined() && b.defined() ? Floats(std::min(a.lo, b.lo), std::max(a.hi, b.hi)) : Floats();
}

Floats abs(Floats a) {
  return a.defined() ? Floats(std::max({0.0, a.lo, -a.hi}), std::max(-a.lo, a.hi)) : Floats();
}

// IEEE rounds a square root correctly.
Floats sqrt(Floats a) { return a.lo >= 0 ? outward(std::sqrt(a.lo), std::sqrt(a.hi)) : Floats(); }
Floats log(Floats a) { return rising(log_at, a); }
Floats exp(Floats a) { return rising(exp_at, a); }
Floats quick_li(Floats a) { return a.lo >= 2 ? rising(li_at, a) : Floats(); }

Floats whole_power(Floats a, long n) {
  if (n < 0) return 1 / whole_power(a, -n);
  if (n == 0) return a.defined() && abs(a).lo > 0 ? 1 : Floats();
  if (n % 2 == 1) return n == 1 ? a : a * whole_power(a, n - 1);
  const Floats half = abs(whole_power(a, n / 2));
  return half * half;
}

}  // namespace recheck
