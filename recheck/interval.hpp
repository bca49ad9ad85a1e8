// Intervals of real numbers, with MPFR's directed rounding. An interval is undefined, and stays so through
// every operation, unless its formula is defined at all of the points that it stands for. An infinite end
// means that there is no bound on that side.
#pragma once

#include <gmpxx.h>
#include <mpfr.h>

#include <array>
#include <concepts>
#include <string>
#include <vector>

namespace recheck {

using Rational = mpq_class;

class Interval {
 public:
  static constexpr mpfr_prec_t precision = 192;

  Interval();  // undefined
  template <std::integral Whole>
  Interval(Whole n) : Interval() {
    mpfr_set_si(lo, static_cast<long>(n), MPFR_RNDD);
    mpfr_set_si(hi, static_cast<long>(n), MPFR_RNDU);
  }
  explicit Interval(const Rational& q);
  explicit Interval(const std::string& decimal);
  Interval(const Interval& other);
  Interval& operator=(const Interval& other);
  ~Interval() = default;

  static Interval pi();
  static Interval euler_gamma();
  static Interval everything();
  static Interval infinity();

  bool defined() const { return !mpfr_nan_p(lo) && !mpfr_nan_p(hi); }
  bool bounded() const { return mpfr_number_p(lo) && mpfr_number_p(hi); }
  bool is_zero() const { return mpfr_zero_p(lo) && mpfr_zero_p(hi); }
  bool is_point() const { return bounded() && mpfr_equal_p(lo, hi); }
  // 1 or -1, and 0 in doubt.
  int sign() const { return !defined() ? 0 : mpfr_sgn(lo) > 0 ? 1 : mpfr_sgn(hi) < 0 ? -1 : 0; }
  // Single points of a bounded interval.
  Interval lower() const;
  Interval upper() const;
  Interval middle() const;
  long floor_of_lower() const { return mpfr_get_si(lo, MPFR_RNDD); }
  long floor_of_upper() const { return mpfr_get_si(hi, MPFR_RNDD); }
  Rational exact_lower() const;
  // For messages.
  std::string roughly() const;

  mpfr_t lo, hi;

 private:
  std::array<std::array<mp_limb_t, precision / GMP_NUMB_BITS>, 2> limbs_;
};

// Each says "certainly". So !(a < b) does not show that a >= b.
bool operator<(const Interval& a, const Interval& b);
bool operator<=(const Interval& a, const Interval& b);
inline bool operator>(const Interval& a, const Interval& b) { return b < a; }
inline bool operator>=(const Interval& a, const Interval& b) { return b <= a; }

Interval operator-(const Interval& a);
Interval operator+(const Interval& a, const Interval& b);
Interval operator-(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Interval& b);
Interval operator/(const Interval& a, const Interval& b);

Interval hull(const Interval& a, const Interval& b);
// Of two enclosures of one value. The second is left out if it is undefined.
Interval meet(const Interval& a, const Interval& b);
Interval and_above(const Interval& a);
Interval max(const Interval& a, const Interval& b);
Interval min(const Interval& a, const Interval& b);
Interval abs(const Interval& a);
Interval floor(const Interval& a);
Interval square(const Interval& a);
Interval sqrt(const Interval& a);
Interval exp(const Interval& a);
Interval log(const Interval& a);
Interval sinh(const Interval& a);
Interval pow(const Interval& a, const Interval& b);
// R_0, ..., R_n for n < 79, where R_0(t) = li(e^t)/e^t and R_(k+1) = R_k - k!/t^(k+1) = -R_k'.
std::vector<Interval> li_rests(const Interval& t, std::size_t n);
Interval li(const Interval& a);
Interval Li(const Interval& a);
Interval dawson(const Interval& a);

}  // namespace recheck
