#include "interval.hpp"

#include "outcome.hpp"

namespace recheck {
namespace {

using Unary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
using Binary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);

Interval between(mpfr_srcptr lo, mpfr_srcptr hi) {
  Interval result;
  mpfr_set(result.lo, lo, MPFR_RNDD);
  mpfr_set(result.hi, hi, MPFR_RNDU);
  return result;
}

Interval increasing(Unary f, const Interval& a, std::size_t cost) {
  spend(cost);
  Interval result;
  if (!a.defined()) return result;
  f(result.lo, a.lo, MPFR_RNDD);
  f(result.hi, a.hi, MPFR_RNDU);
  return result;
}

Interval end_by_end(Binary lower, Binary upper, const Interval& a, const Interval& b) {
  spend(1);
  Interval result;
  if (!a.defined() || !b.defined()) return result;
  lower(result.lo, a.lo, b.lo, MPFR_RNDD);
  upper(result.hi, a.hi, b.hi, MPFR_RNDU);
  return result;
}

// A product or quotient is extreme at a corner. An infinite end is never attained, so the corners 0 * inf
// and inf / inf count as 0.
Interval corners(Binary f, const Interval& a, const Interval& b) {
  spend(3);
  Interval result;
  if (!a.defined() || !b.defined()) return result;
  Interval corner;
  for (mpfr_srcptr s : {a.lo, a.hi}) {
    for (mpfr_srcptr t : {b.lo, b.hi}) {
      f(corner.lo, s, t, MPFR_RNDD);
      f(corner.hi, s, t, MPFR_RNDU);
      if (!corner.defined()) corner = 0;
      // These two pass over the NaN that the result starts with.
      mpfr_min(result.lo, result.lo, corner.lo, MPFR_RNDD);
      mpfr_max(result.hi, result.hi, corner.hi, MPFR_RNDU);
    }
  }
  return result;
}

// docs/rules/second-checker.md proves the bounds on the two remainders.
Interval dawson_at(const Interval& t) {
  if (t < 0) return -dawson_at(-t);
  const Interval t2 = square(t);
  Interval sum = 0;
  if (t >= 10) {
    Interval term = 1 / (2 * t);
    for (int k = 0; k < 20; ++k) {
      sum = sum + term;
      term = term * (2 * k + 1) / (2 * t2);
    }
    return sum + hull(0, 2 * term);
  }
  Interval term = t;
  for (int k = 0; k < 400; ++k) {
    sum = sum + term / (2 * k + 1);
    term = term * t2 / (k + 1);
  }
  return exp(-t2) * (sum + hull(0, 2 * term));
}

// R_0, ..., R_n at one point. docs/rules/second-checker.md proves the bound on R_80.
std::vector<Interval> li_rests_at(const Interval& t, std::size_t n) {
  const bool far = t >= 300;
  const Interval inverse = 1 / t;
  std::vector<Interval> terms{inverse};
  for (std::size_t k = 1; k <= (far ? 80 : n); ++k) terms.push_back(terms.back() * inverse * k);
  std::vector<Interval> rests(terms.size());
  if (far) {
    rests[80] = hull(0, 2) * terms[80];
    for (std::size_t k = 80; k-- > 0;) rests[k] = rests[k + 1] + terms[k];
  } else {
    rests[0] = increasing(mpfr_eint, t, 500) * exp(-t);  // sound for any function, as t is one point
    for (std::size_t k = 0; k < n; ++k) rests[k + 1] = rests[k] - terms[k];
  }
  return rests;
}

}  // namespace

Interval::Interval() {
  mpfr_custom_init_set(lo, MPFR_NAN_KIND, 0, precision, limbs_[0].data());
  mpfr_custom_init_set(hi, MPFR_NAN_KIND, 0, precision, limbs_[1].data());
}

Interval::Interval(const Rational& q) : Interval() {
  mpfr_set_q(lo, q.get_mpq_t(), MPFR_RNDD);
  mpfr_set_q(hi, q.get_mpq_t(), MPFR_RNDU);
}

Interval::Interval(const std::string& decimal) : Interval() {
  spend(10);
  mpfr_strtofr(lo, decimal.c_str(), nullptr, 10, MPFR_RNDD);
  mpfr_strtofr(hi, decimal.c_str(), nullptr, 10, MPFR_RNDU);
}

Interval::Interval(const Interval& other) : Interval() { *this = other; }

Interval& Interval::operator=(const Interval& other) {
  if (this == &other) return *this;
  mpfr_set(lo, other.lo, MPFR_RNDD);
  mpfr_set(hi, other.hi, MPFR_RNDU);
  return *this;
}

Interval Interval::euler_gamma() {
  Interval result;
  mpfr_const_euler(result.lo, MPFR_RNDD);
  mpfr_const_euler(result.hi, MPFR_RNDU);
  return result;
}

Interval Interval::infinity() {
  Interval result = everything();
  mpfr_set_inf(result.lo, 1);
  return result;
}

Interval Interval::pi() {
  Interval result;
  mpfr_const_pi(result.lo, MPFR_RNDD);
  mpfr_const_pi(result.hi, MPFR_RNDU);
  return result;
}

Interval Interval::everything() {
  Interval result;
  mpfr_set_inf(result.lo, -1);
  mpfr_set_inf(result.hi, 1);
  return result;
}

Interval Interval::lower() const { return bounded() ? between(lo, lo) : Interval(); }
Interval Interval::upper() const { return bounded() ? between(hi, hi) : Interval(); }
Interval Interval::middle() const { return ((lower() + upper()) / 2).lower(); }

Rational Interval::exact_lower() const {
  if (!bounded() || (!mpfr_zero_p(lo) && std::labs(mpfr_get_exp(lo)) > 100'000))
    uncovered("so long a fraction");
  Rational q;
  mpfr_get_q(q.get_mpq_t(), lo);
  return q;
}

std::string Interval::roughly() const {
  std::array<char, 64> text{};
  mpfr_snprintf(text.data(), text.size(), "%.10Rg", lo);
  return text.data();
}

bool operator<(const Interval& a, const Interval& b) {
  return a.defined() && b.defined() && mpfr_less_p(a.hi, b.lo);
}

bool operator<=(const Interval& a, const Interval& b) {
  return a.defined() && b.defined() && mpfr_lessequal_p(a.hi, b.lo);
}

Interval operator-(const Interval& a) {
  Interval result;
  mpfr_neg(result.lo, a.hi, MPFR_RNDD);
  mpfr_neg(result.hi, a.lo, MPFR_RNDU);
  return result;
}

Interval operator+(const Interval& a, const Interval& b) { return end_by_end(mpfr_add, mpfr_add, a, b); }
Interval operator-(const Interval& a, const Interval& b) { return a + -b; }

Interval operator*(const Interval& a, const Interval& b) {
  if (!a.bounded() || !b.bounded()) return corners(mpfr_mul, a, b);
  if (a.is_zero() || b.is_zero()) return 0;
  if (a.sign() < 0) return -(-a * b);
  if (b.sign() < 0) return -(a * -b);
  if (mpfr_sgn(a.lo) >= 0 && mpfr_sgn(b.lo) >= 0) return end_by_end(mpfr_mul, mpfr_mul, a, b);
  return corners(mpfr_mul, a, b);
}

Interval operator/(const Interval& a, const Interval& b) {
  return b.sign() != 0 ? corners(mpfr_div, a, b) : Interval();
}

Interval hull(const Interval& a, const Interval& b) { return end_by_end(mpfr_min, mpfr_max, a, b); }
Interval meet(const Interval& a, const Interval& b) {
  return b.defined() ? end_by_end(mpfr_max, mpfr_min, a, b) : a;
}
Interval and_above(const Interval& a) { return max(a, Interval::everything()); }
Interval max(const Interval& a, const Interval& b) { return end_by_end(mpfr_max, mpfr_max, a, b); }
Interval min(const Interval& a, const Interval& b) { return end_by_end(mpfr_min, mpfr_min, a, b); }
Interval abs(const Interval& a) { return max(0, max(a, -a)); }
Interval floor(const Interval& a) { return increasing(mpfr_rint_floor, a, 1); }
Interval square(const Interval& a) { return abs(a) * abs(a); }
Interval sqrt(const Interval& a) { return a >= 0 ? increasing(mpfr_sqrt, a, 3) : Interval(); }
Interval exp(const Interval& a) { return increasing(mpfr_exp, a, 30); }
Interval log(const Interval& a) { return a > 0 ? increasing(mpfr_log, a, 50) : Interval(); }
Interval sinh(const Interval& a) { return (exp(a) - exp(-a)) / 2; }

Interval pow(const Interval& a, const Interval& b) {
  if (b.bounded() && mpfr_equal_p(b.lo, b.hi) && mpfr_integer_p(b.lo) && abs(b) <= 1'000'000) {
    const long n = b.floor_of_lower();
    if (n <= 0 && !(abs(a) > 0)) return {};
    if (n < 0) return 1 / pow(a, -n);
    if (n <= 1) return n == 0 ? Interval(1) : a;
    return n % 2 == 0 ? square(pow(a, n / 2)) : a * pow(a, n - 1);
  }
  if (a > 0) return exp(b * log(a));
  if (!(a >= 0 && b > 0)) return {};
  if (a <= 0) return 0;
  return a.bounded() ? hull(0, pow(a.upper(), b)) : and_above(0);
}

// On each side of 0, e^t R_k is monotone, and for t > 0 it increases. So R_k falls from where R_(k+1) >= 0.
std::vector<Interval> li_rests(const Interval& t, std::size_t n) {
  std::vector<Interval> rests(n + 1);
  if (t.sign() == 0 || !mpfr_number_p(t.lo)) return rests;
  const Interval a = between(t.lo, t.lo), b = t.upper();
  const auto first = li_rests_at(a, n + 1);
  const auto last = t.bounded() ? li_rests_at(b, n) : std::vector<Interval>(n + 1, 0);
  for (std::size_t k = 0; k <= n; ++k) {
    if (a > 0 && first[k + 1] >= 0) {
      rests[k] = hull(first[k], last[k]);
    } else {
      rests[k] = t.bounded() ? hull(first[k] * exp(a - t), last[k] * exp(b - t)) : Interval::everything();
    }
  }
  return rests;
}

// It is monotone on each side of 1.
Interval li(const Interval& a) {
  const Interval t = log(a);
  if (t.sign() == 0) return {};
  const auto at = [](const Interval& u) { return exp(u) * li_rests_at(u, 0)[0]; };
  const Interval first = at(between(t.lo, t.lo));
  return t.bounded() ? hull(first, at(t.upper())) : and_above(first);
}

Interval Li(const Interval& a) {
  static const Interval li2 = li(2);
  return li(a) - li2;
}

// The derivative of Dawson's function lies in [-1, 1], and so do its values.
Interval dawson(const Interval& a) {
  if (!a.defined()) return {};
  if (abs(a) >= 10) return dawson_at(a);
  if (!(abs(a) < 1'000'000'000'000'000'000)) return hull(-1, 1);
  const Interval middle = a.middle();
  return dawson_at(middle) + hull(-1, 1) * (a - middle);
}

}  // namespace recheck
