// The rules that conclude a Segment.
#include <algorithm>

#include "certs/rules/paper/rules.hpp"
#include "core/base/errors.hpp"
#include "core/paper/sloped.hpp"

namespace pntcert::paper {
namespace {

Segment stated_above(StepInput& step, PrimeFunction f, const std::vector<EndValues>& bounds) {
  Segment stated = step.stated_segment(f);
  const auto is_dominated = [&](const EndValues& ends) { return stated.dominates(ends.left, ends.right); };
  require(std::ranges::any_of(bounds, is_dominated), "the bound is below what the rule gives");
  return stated;
}

}  // namespace

PsiCeiling stated_ceiling(StepInput& step) {
  std::vector<const Segment*> segments;
  for (std::size_t i = 1; i < step.premise_count(); ++i) {
    const auto* segment = std::get_if<Segment>(&step.premise(i));
    require(segment != nullptr && segment->function == PrimeFunction::psi,
            "every premise must be a segment for psi");
    segments.push_back(segment);
  }
  return PsiCeiling::of(segments, step.range());
}

Fact theta_under(StepInput& step, const PsiCeiling& ceiling) {
  const Segment& psi = step.segment(0, PrimeFunction::psi, step.range());
  step.record("eta", ceiling.eta);
  step.record("k", ceiling.k);
  return stated_above(step, PrimeFunction::theta, {theta_from_psi(psi, step.range(), ceiling)});
}

Fact theta_segment(StepInput& step) {
  return theta_under(step, step.premise_count() > 1 ? stated_ceiling(step) : PsiCeiling::chebyshev());
}

Fact theta_to_pi(StepInput& step) {
  const Range& cell = step.range();
  const Ball start = starting_discrepancy(step);
  const SlopedCell sloped(step.segment(1, PrimeFunction::theta, cell), cell, start);
  return stated_above(step, PrimeFunction::pi, sloped.pi_bounds());
}

Fact theorem_6(StepInput& step) {
  const Range& cell = step.range();
  const Ball start = starting_discrepancy(step);
  const Ball eps = step.segment(1, PrimeFunction::theta, cell).largest(cell);
  const Ball mu = mu_numerical(start, eps, cell);
  step.record("eps", eps);
  step.record("mu", mu);
  const Ball bound = eps * (1 + mu);
  return stated_above(step, PrimeFunction::pi, {{bound, bound}});
}

}  // namespace pntcert::paper
