// The comparison for callers that still want its refusal thrown.
#pragma once

#include <optional>
#include <vector>

#include "core/compare/terms.hpp"

namespace pntcert {
namespace symbolic {

class FailsAtPoint : public Refusal {
 public:
  using Refusal::Refusal;
};

class OutOfBudget : public Refusal {
 public:
  using Refusal::Refusal;
};

inline void raise(const Outcome& outcome) {
  if (outcome.cause() == Cause::fails_at_point) throw FailsAtPoint(outcome.reason(), Cause::fails_at_point);
  if (outcome.cause() == Cause::budget) throw OutOfBudget(outcome.reason(), Cause::budget);
  outcome.require();
}

}  // namespace symbolic

template <class Wanted>
void require_implied(const Wanted& wanted, const std::vector<TermBound>& known, const Range& range,
                     long order, long budget = terms_budget) {
  symbolic::raise(check_implied(wanted, known, range, order, budget));
}

template <class Wanted>
void require_implied(const Wanted& wanted, const std::optional<Envelope>& known, const Range& range,
                     long budget = comparison_budget) {
  std::vector<TermBound> bounds;
  if (known) bounds.push_back({{known->function, Expr::x()}, *known, range});
  symbolic::raise(check_implied(wanted, bounds, range, 1, budget));
}

inline void require_implied(const Segment& segment, const Envelope& known, long budget = comparison_budget) {
  symbolic::raise(check_implied(segment, known, budget));
}

}  // namespace pntcert
