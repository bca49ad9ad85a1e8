// Taylor's theorem on a cell, in intervals.
#pragma once

#include <functional>

#include "interval.hpp"

namespace recheck {

// The coefficients f^(k)/k!. A constant has only the first.
using Series = std::vector<Interval>;
// Gives n + 1 coefficients of a function of one variable, on an interval.
using Coefficients = std::function<Series(const Interval& t, std::size_t n)>;

Series exp_series(const Interval& t, std::size_t n);
Series log_series(const Interval& t, std::size_t n);
Series abs_series(const Interval& t, std::size_t n);
Series li_series(const Interval& t, std::size_t n);  // of li(e^t)/e^t
Series dawson_series(const Interval& t, std::size_t n);
Coefficients power_series(const Rational& p);
// Of rho_k(t), the sum of log(m/2)^k (2/m)^t over m >= 2. So zeta = 1 + rho_0/2^t, and rho_k' = -rho_(k+1).
Coefficients zeta_series(const Rational& k);

// A function on a cell: its coefficients at the middle, and enclosures of them on the whole cell.
struct Taylor {
  explicit Taylor(const Interval& constant = 0) : middle{constant}, whole{constant} {}
  static Taylor identity(const Interval& cell, std::size_t order);

  // `offset` is the cell less its middle.
  Interval range(const Interval& offset) const;
  Taylor inside(const Coefficients& f, const Interval& offset) const;

  Series middle, whole;
};

using OnCell = std::function<Taylor(const Interval& cell, std::size_t order)>;

Taylor operator+(Taylor a, const Taylor& b);
Taylor operator*(Taylor a, const Taylor& b);

}  // namespace recheck
