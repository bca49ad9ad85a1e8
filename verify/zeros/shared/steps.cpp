#include "verify/zeros/shared/steps.hpp"

#include <cmath>
#include <utility>

#include "core/base/errors.hpp"

namespace pntcert {

Assume noting(const InputSet& inputs, std::vector<const Assumption*>& used) {
  return [&inputs, &used](std::string_view kind) -> const Assumption& {
    const Assumption* found = inputs.find(kind);
    if (found == nullptr) throw Refusal("the inputs lack " + quoted_text(kind));
    return *used.emplace_back(found);
  };
}

AssumeAll all_of(const InputSet& inputs) {
  return [&inputs](std::string_view kind) {
    std::vector<const Assumption*> found;
    for (const Assumption& assumption : inputs.assumptions) {
      if (assumption.kind() == kind) found.push_back(&assumption);
    }
    return found;
  };
}

const Node* add_segment(NodePool& pool, std::string rule, const Range& cell, const EndValues& ends,
                        Params params, std::vector<const Assumption*> used) {
  const Segment segment = Segment::above(PrimeFunction::psi, cell, ends.left, ends.right);
  return pool.add(
      {std::move(rule), cell, with_segment(segment, std::move(params)), {}, std::move(used), segment});
}

Ball with_slack(const Ball& value, long digits) { return value * (1 + pow(Ball(10), -digits)); }

double log_of(const Rational& number) { return log(Ball(number)).approximate(); }

double log_of_rival(const InputSet& inputs, double L) {
  const double log_H = log_of(inputs.find("rh-height")->value("H"));
  const bool can_smooth =
      inputs.find("buthe-smoothing") != nullptr || inputs.find("buthe-smoothing-corrected") != nullptr;
  // Below the first height the smoothing has no room for its kernel, and above the second doubles overflow.
  constexpr double least_log_H = 12, most_log_H = 600;
  // Far out the smoothing gives about sqrt(log H)/H, and this leaves room above that.
  constexpr double room = 4;
  if (!can_smooth || log_H <= least_log_H || log_H >= most_log_H) return 0;
  return std::log(room * std::sqrt(log_H) * std::exp(-log_H) + L * L * std::exp(-L / 2));
}

}  // namespace pntcert
