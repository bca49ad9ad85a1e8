// The search for the rules that cut the zeros into slices by their depth. Each function refuses a set that
// lacks an assumption.
#pragma once

#include <string>
#include <vector>

#include "verify/zeros/sources.hpp"

namespace pntcert {

// An Inequality E_psi(x) <= A x^(-k) from the point on, under the widest half-plane. Null if there is none.
const Node* propose_power(NodePool& pool, const DensitySources& sources, const Point& from);

// The widest region of constant width that holds at all heights, or null.
const Assumption* widest_half_plane(const DensitySources& sources, const Rational& H);

// Its width, down to twelve places, and at most 1/2.
Decimal short_width(const Assumption& half_plane);

// The parameter `depths` of a step, in the making.
class DepthGrid {
 public:
  // A depth that is no greater than the last is left out.
  void add(double depth, long slices = 1);
  void add(const Decimal& depth, long slices = 1);
  // On to the depth `far`, or as near to it as the estimates reach. The slices lose about the share `loss` of
  // the sum at log x = L over the zeros from the height exp(w) on.
  void extend(const DensitySources& sources, double far, double L, double w, double loss);

  const std::string& text() const { return text_; }
  double last() const { return last_; }
  // Has the step assume each estimate that holds at one of the depths.
  void assume_estimates(const DensitySources& sources, DensityStep& step) const;

 private:
  std::string text_;
  double first_ = 0, last_ = 0;
};

// The greatest depth up to which the estimates leave no gap, from this one on.
double reach_of_estimates(const DensitySources& sources, double depth);

}  // namespace pntcert
