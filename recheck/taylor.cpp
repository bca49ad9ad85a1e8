#include "taylor.hpp"

#include <algorithm>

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
  Series c{dawson(t)};
  for (std::size_t k = 0; k < n; ++k) c.push_back(((k == 0 ? 1 : -2 * c[k - 1]) - 2 * t * c[k]) / (k + 1));
  return c;
}

Coefficients power_series(const Rational& p) {
  return [p](const Interval& t, std::size_t n) {
    const Interval exponent(p), inverse = 1 / t;
    Series c{pow(t, exponent)};
    for (std::size_t k = 0; k < n; ++k) c.push_back(c.back() * inverse * ((exponent - k) / (k + 1)));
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
