#include "core/paper/sloped.hpp"

#include "core/base/errors.hpp"

namespace pntcert {

SlopedCell::SlopedCell(const Segment& theta, const Range& cell, const Ball& discrepancy)
    : bounded_(!cell.to.is_infinite()) {
  const Ball L0 = cell.from.log_x();
  const Ball k = 1 - theta.slope.ball() - 1 / L0;
  require(certainly_gt(k, 0), "the slope of the bound for theta must be below 1 - 1/log x0");
  const Ball r_limit = 1 / (k * L0);
  eps0_ = theta.at(L0);
  r0_ = discrepancy / eps0_;
  rise_ = k * (r_limit - r0_);
  if (bounded_) {
    width_ = cell.to.log_x() - L0;
    eps1_ = theta.at(cell.to.log_x());
    r1_ = r0_ * exp(-k * width_) - r_limit * expm1(-k * width_);
  } else {
    // A segment that reaches infinity is flat.
    eps1_ = eps0_;
    r1_ = r_limit;
  }
}

std::vector<EndValues> SlopedCell::pi_bounds() const {
  // Where r falls, log(1 + r) is convex and lies below its chord. Where r rises, it stays below r1, and
  // log(1 + r) is concave and lies below its tangent.
  std::vector<EndValues> bounds{{eps0_ * (1 + max(r0_, r1_)), eps1_ * (1 + r1_)}};
  if (bounded_) {
    bounds.push_back({eps0_ * (1 + r0_), eps1_ * (1 + r0_) * exp(max(rise_, 0) / (1 + r0_) * width_)});
  }
  return bounds;
}

Ball SlopedCell::discrepancy_at_end() const {
  require(bounded_, "an anchor cannot be carried to infinity");
  return eps1_ * r1_;
}

}  // namespace pntcert
