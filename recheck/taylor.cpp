#include "taylor.hpp"

#include <algorithm>

#include "decimal.hpp"

namespace recheck {
namespace {

Series added(Series a, const Series& b) {
  a.resize(std::max(a.size(), b.size()), 0);
  for (std::size_t k = 0; k < b.size(); ++k) a[k] = a[k] + b[k];
  return a;
}

Series multiplied(const Series& a, const Series& b) {
  Series c(std::max(a.size(), b.size()), 0);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size() && i + j < c.size(); ++j) {
      if ((a[i].is_zero() && b[j].defined()) || (b[j].is_zero() && a[i].defined())) continue;
      c[i + j] = c[i + j] + a[i] * b[j];
    }
  }
  return c;
}

// The sum of outer[k] (u - u[0])^k. That power starts with its k-th coefficient.
Series composed(const Series& outer, Series u) {
  u[0] = 0;
  Series result(u.size(), 0), power = u;
  result[0] = outer[0];
  for (std::size_t k = 1; k < u.size(); ++k) {
    for (std::size_t j = k; j < u.size(); ++j) result[j] = result[j] + outer[k] * power[j];
    power = multiplied(power, u);
  }
  return result;
}

// The coefficients of rho_0 at one point, by the formula of Euler and Maclaurin with 20 terms from m = 40 on.
// Cauchy's estimate on a circle of radius 1 bounds those of the remainder.
Series zeta_rest_at(const Interval& t, std::size_t n) {
  constexpr int cut = 40, terms = 20;
  // B_2j/(2j)!, from the series of (y/2) coth(y/2) times that of sinh(y/2)/(y/2).
  static const auto bernoulli = [] {
    std::vector<Rational> inverse{1}, b;
    for (int k = 1; k <= 2 * terms + 1; ++k) inverse.emplace_back(inverse.back() / (2 * k));
    for (std::size_t j = 0; j <= terms; ++j) {
      Rational next = inverse[2 * j];
      for (std::size_t i = 0; i < j; ++i) next -= 2 * b[i] * inverse[2 * (j - i) + 1];
      b.push_back(next);
    }
    return b;
  }();
  const auto summand = [&](int m) {
    const Interval rate = -log(Interval(m) / 2);
    Series c{exp(rate * t)};
    for (std::size_t k = 1; k <= n; ++k) c.push_back(c.back() * rate / k);
    return c;
  };
  Series rest = multiplied(power_series(-1)(t - 1, n), {cut}), rising(n + 1, 0);
  rest[0] = rest[0] + Interval(1) / 2;
  rising[0] = 1;
  Interval error = 2 * cut * cut * abs(Interval(bernoulli[terms])) * summand(cut)[0] / (t + 2 * terms - 2);
  for (int k = 0; k < 2 * terms; ++k) {
    rising = multiplied(rising, n == 0 ? Series{(t + k) / cut} : Series{(t + k) / cut, Interval(1) / cut});
    error = error * (t + 1 + k) / cut;
    if (k % 2 == 0)
      rest = added(rest, multiplied(rising, {Interval(bernoulli[static_cast<std::size_t>(k) / 2 + 1])}));
  }
  Series total = added(multiplied(rest, summand(cut)), Series(n + 1, hull(-1, 1) * error));
  for (int m = 2; m < cut; ++m) total = added(total, summand(m));
  return total;
}

// D = a_0 + ... + a_19 + r from t = 10 on, where r lies in [0, 2 a_20] and r' = 2t (a_20 - r).
Series far_dawson_series(const Interval& t, std::size_t n) {
  Series c(n + 1, 0), last;
  Interval factor = Interval(1) / 2;
  for (int k = 0; k <= 20; ++k) {
    last = multiplied(power_series(-2 * k - 1)(t, n), {factor});
    if (k < 20) c = added(c, last);
    factor = factor * (2 * k + 1) / 2;
  }
  Series r{hull(0, 2) * last[0]};
  for (std::size_t j = 0; j < n; ++j)
    r.push_back(2 * (t * (last[j] - r[j]) + (j == 0 ? 0 : last[j - 1] - r[j - 1])) / (j + 1));
  return added(c, r);
}

}  // namespace

Series exp_series(const Interval& t, std::size_t n) {
  Series c{exp(t)};
  for (std::size_t k = 1; k <= n; ++k) c.push_back(c.back() / k);
  return c;
}

Series log_series(const Interval& t, std::size_t n) {
  Series c{log(t)};
  for (std::size_t k = 1; k <= n; ++k) c.push_back(t > 0 ? -pow(-1 / t, k) / k : Interval());
  return c;
}

Series abs_series(const Interval& t, std::size_t n) {
  Series c{abs(t)};
  for (std::size_t k = 1; k <= n; ++k) c.push_back(t.sign() == 0 ? Interval() : k == 1 ? t.sign() : 0);
  return c;
}

Series li_series(const Interval& t, std::size_t n) {
  Series c = li_rests(t, n);
  Interval factor = 1;
  for (std::size_t k = 1; k <= n; ++k) {
    factor = -factor / k;
    c[k] = c[k] * factor;
  }
  return c;
}

// From D' = 1 - 2tD.
Series dawson_series(const Interval& t, std::size_t n) {
  if (t >= 10) return far_dawson_series(t, n);
  Series c{dawson(t)};
  for (std::size_t k = 0; k < n; ++k) c.push_back(((k == 0 ? 1 : -2 * c[k - 1]) - 2 * t * c[k]) / (k + 1));
  return c;
}

Coefficients power_series(const Rational& p) {
  return [p](const Interval& t, std::size_t n) {
    const Interval exponent(p), inverse = 1 / t;
    Series c{pow(t, exponent)};
    Interval binomial = 1;
    for (std::size_t k = 0; k < n; ++k) {
      const Interval ratio = (exponent - k) / (k + 1), left = exponent - (k + 1);
      binomial = binomial * ratio;
      if (inverse.defined() || !is_whole(p) || p <= 0) {
        c.push_back(c.back() * inverse * ratio);
      } else {
        c.push_back(left <= 0 ? binomial : binomial * pow(t, left));
      }
    }
    return c;
  };
}

// Each rho_k falls for t > 1, and is not negative.
Coefficients zeta_series(const Rational& k) {
  return [k = k.get_num().get_ui()](const Interval& t, std::size_t n) {
    if (!(t > 1)) return Series(n + 1);
    const Interval start = min(t, Interval("1e15")).lower();
    const bool near = t.bounded() && t.upper() <= Interval("1e15");
    const Series first = zeta_rest_at(start, k + n);
    Series c, last = near ? zeta_rest_at(t.upper(), k + n) : Series(k + n + 1, 0);
    if (!near) last[0] = 1;
    for (std::size_t j = 0; j <= n; ++j) {
      c.push_back(hull(first[k + j], last[k + j]));
      for (std::size_t i = 1; i <= k; ++i) c.back() = -c.back() * (j + i);
    }
    return c;
  };
}

Taylor Taylor::identity(const Interval& cell, std::size_t order) {
  Taylor t;
  t.middle = Series(order + 1, 0);
  if (order > 0) t.middle[1] = 1;
  t.whole = t.middle;
  t.middle[0] = cell.middle();
  t.whole[0] = cell;
  return t;
}

Interval Taylor::range(const Interval& offset) const {
  const std::size_t n = whole.size() - 1;
  if (n == 0) return whole[0];
  Interval total = middle[0], power = 1;
  for (std::size_t k = 1; k <= n; ++k) {
    power = power * offset;
    total = total + (k < n ? middle[k] : whole[k]) * (k % 2 == 0 ? abs(power) : power);
  }
  return meet(whole[0], total);
}

Taylor Taylor::inside(const Coefficients& f, const Interval& offset) const {
  Taylor t;
  t.middle = composed(f(middle[0], middle.size() - 1), middle);
  t.whole = composed(f(range(offset), whole.size() - 1), whole);
  return t;
}

Taylor operator+(Taylor a, const Taylor& b) {
  a.middle = added(std::move(a.middle), b.middle);
  a.whole = added(std::move(a.whole), b.whole);
  return a;
}

Taylor operator*(Taylor a, const Taylor& b) {
  a.middle = multiplied(a.middle, b.middle);
  a.whole = multiplied(a.whole, b.whole);
  return a;
}

}  // namespace recheck
