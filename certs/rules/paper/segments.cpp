// The rules that conclude a Segment.
#include <algorithm>

#include "certs/rules/paper/rules.hpp"
#include "core/base/errors.hpp"
#include "core/compare/implication.hpp"
#include "core/language/parse.hpp"
#include "core/paper/sloped.hpp"

namespace pntcert::paper {
namespace {

Segment stated_above(StepInput& step, PrimeFunction f, const std::vector<EndValues>& bounds) {
  Segment stated = step.stated_segment(f);
  const auto is_dominated = [&](const EndValues& ends) { return stated.dominates(ends.left, ends.right); };
  require(std::ranges::any_of(bounds, is_dominated), "the bound is below what the rule gives");
  return stated;
}

// From the premises after the first.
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

}  // namespace

Fact theta_segment(StepInput& step) {
  const Segment& psi = step.segment(0, PrimeFunction::psi, step.range());
  const PsiCeiling ceiling = step.premise_count() > 1 ? stated_ceiling(step) : PsiCeiling::chebyshev();
  return stated_above(step, PrimeFunction::theta, {theta_from_psi(psi, step.range(), ceiling)});
}

Fact proposition_17(StepInput& step) {
  step.assumption("costa-pereira");
  const Segment& psi = step.segment(0, PrimeFunction::psi, step.range());
  return stated_above(step, PrimeFunction::theta, {theta_from_psi(psi, step.range(), stated_ceiling(step))});
}

Fact theta_below_psi(StepInput& step) {
  const Statement statement = parse_statement(step.text("statement"));
  require(statement.function() == PrimeFunction::theta, "the statement must be about theta");
  const Envelope psi = Envelope::of(step.segment(0, PrimeFunction::psi, step.range()));
  require_implied(statement, Envelope{PrimeFunction::theta, std::nullopt, psi.upper}, step.range());
  return Inequality{statement, step.range()};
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
  const Ball bound = eps * (1 + mu_numerical(start, eps, cell));
  return stated_above(step, PrimeFunction::pi, {{bound, bound}});
}

}  // namespace pntcert::paper
