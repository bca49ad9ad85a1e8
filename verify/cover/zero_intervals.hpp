// A prime in the interval of a claim, from the zeros. The rules on the zeros speak of (a, a + ha], so this
// finds the a and the h of the claim, and the step that passes from their interval to the claim's.
#pragma once

#include <optional>

#include "certs/rules/deductions/rules.hpp"
#include "verify/cover/method.hpp"

namespace pntcert {

class ZeroIntervals {
 public:
  ZeroIntervals(const Sources& sources, rules::PrimeInterval interval);

  // The premise of `wider-interval` on the cell, or null.
  const Node* premise_for(const Range& cell) const;
  // As Estimate::log_miss.
  double log_miss_at(const Point& x) const;

 private:
  struct Size {
    double log_start, log_h;
  };

  bool may_serve() const;
  std::optional<Size> measured(double log_x) const;
  std::optional<Size> size_at(double log_x) const;
  // An exponent with h >= a^(-lambda) from that point on, if h is about a power of a.
  std::optional<double> exponent_from(double log_x) const;

  Sources sources_;
  rules::PrimeInterval interval_;
};

}  // namespace pntcert
