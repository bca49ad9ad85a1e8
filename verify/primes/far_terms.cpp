#include "verify/primes/far_terms.hpp"

#include <cstdint>
#include <string>

#include "core/walk/check.hpp"
#include "verify/proof/near_end.hpp"

namespace pntcert {

std::vector<const Node*> propose_with_far_terms(NodePool& pool, PrimeSieve& primes, const Claim& claim,
                                                const Range& part) {
  // Twice this is sieved in a hundredth of a second. Past half of it, x itself is no reason to stop.
  constexpr std::uint64_t horizon = 1 << 24;
  if (!(part.to <= Point::at(horizon / 2))) return {};
  const Statement& statement = claim.statement.value();
  std::vector<const Node*> steps;
  Range rest = part;
  for (const bool at_from : {true, false}) {
    Point& end = at_from ? rest.from : rest.to;
    const bool is_open =
        at_from ? claim.from_open && end == claim.range.from : claim.to_open && end == claim.range.to;
    const Node* sliver = is_open && !statement.is_on_whole_numbers()
                             ? propose_near_end(pool, primes, statement, rest, at_from, horizon)
                             : nullptr;
    if (sliver == nullptr) continue;
    steps.push_back(sliver);
    end = at_from ? sliver->range.to : sliver->range.from;
  }
  const auto step = [&]() -> const Node* {
    if (first_walk_failure(primes, statement, rest, horizon)) return nullptr;
    return pool.add(
        {"primes", rest, {{"horizon", std::to_string(horizon)}}, {}, {}, Inequality{statement, rest}});
  };
  steps.push_back(if_possible(step));
  return steps.back() != nullptr ? steps : std::vector<const Node*>{};
}

}  // namespace pntcert
