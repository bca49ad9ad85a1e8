// Proposes the sliver at one end of a range on which the rule near-end shows the claim.
#pragma once

#include <cmath>

#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/walk/needs.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// A step whose range runs from that end of `range` to a decimal inside it, or null. The claim's statement is
// `statement`. Further steps must cover that decimal, and the end itself if the claim includes it.
inline const Node* propose_near_end(NodePool& pool, PrimeSieve& primes, const Statement& statement,
                                    const Range& range, bool at_from, Horizon horizon = {}) {
  const Point& end = at_from ? range.from : range.to;
  if (end.is_infinite() || end.approximate_log() > 43) return nullptr;
  for (const long places : {2, 5, 10, 16}) {
    const Ball width = pow(Ball(10), -places);
    if (!at_from && !certainly_lt(width, end.x())) continue;
    const int digits = static_cast<int>(places + 2 + std::lround(std::fmax(0, end.approximate_log() / 2.3)));
    const Point inner =
        Point::from_zero(Expr::number(Decimal::round_up(end.x() + (at_from ? width : -width), digits)));
    if (!(range.from < inner && inner < range.to)) continue;
    const Range sliver = at_from ? Range{end, inner} : Range{inner, end};
    try {
      require_near_end(statement, sliver, at_from, rules::levels_from(primes), horizon);
      Params params{{"end", at_from ? "from" : "to"}};
      if (horizon) params["horizon"] = std::to_string(*horizon);
      return pool.add({"near-end", sliver, params, {}, {}, HoldsInside{sliver}});
    } catch (const Refusal&) {
      continue;
    }
  }
  return nullptr;
}

}  // namespace pntcert
