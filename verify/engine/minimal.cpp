#include "verify/engine/minimal.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "verify/cover/attempt.hpp"

namespace pntcert {
namespace {

// First what has an erratum, then the weaker standing, then a bound on the primes before the facts that such
// bounds are derived from, and last the order of the set, backward.
std::vector<std::string> order_of_dropping(const InputSet& inputs) {
  std::vector<const Assumption*> order;
  for (auto it = inputs.assumptions.rbegin(); it != inputs.assumptions.rend(); ++it) order.push_back(&*it);
  std::ranges::stable_sort(order, std::greater(), [](const Assumption* assumption) {
    return std::tuple(assumption->has_erratum(), assumption->standing(),
                      assumption->kind() == "bound" || assumption->kind() == "table");
  });
  std::vector<std::string> ids(order.size());
  std::ranges::transform(order, ids.begin(), &Assumption::id);
  return ids;
}

// `decide_with` gives the same verdict from fewer inputs, or nothing.
Decision with_fewest(Decision decision, const InputSet& inputs,
                     const std::function<std::optional<Decision>(const Inputs&)>& decide_with) {
  if (decision.verdict() == Verdict::undecided) return decision;
  InputSet kept = inputs;
  for (const std::string& id : order_of_dropping(inputs)) {
    InputSet fewer = kept;
    std::erase_if(fewer.assumptions, [&](const Assumption& assumption) { return assumption.id() == id; });
    if (std::ranges::count(decision.certificate.assumptions, id, &AssumptionText::id) > 0) {
      std::optional<Decision> without = decide_with(std::make_shared<const InputSet>(fewer));
      if (!without) continue;
      decision = std::move(*without);
    }
    kept = std::move(fewer);
  }
  return decision;
}

Decision statement_with_fewest(PrimeSieve& primes, Decision decision, const InputSet& inputs) {
  const ClaimText claim = decision.certificate.claim;
  const Verdict verdict = decision.verdict();
  return with_fewest(std::move(decision), inputs, [&](const Inputs& fewer) -> std::optional<Decision> {
    // An engine of its own frees the bounds of each set that is tried.
    Engine engine(primes);
    if (verdict == Verdict::proved && !can_prove(engine.known_bounds(fewer), primes, claim))
      return std::nullopt;
    Decision found = engine.decide(claim, fewer);
    return found.verdict() == verdict ? std::optional(std::move(found)) : std::nullopt;
  });
}

}  // namespace

Decision decide_minimally(Engine& engine, const ClaimText& claim, const Inputs& inputs) {
  return statement_with_fewest(engine.primes(), engine.decide(claim, inputs), *inputs);
}

TableDecision decide_table_minimally(Engine& engine, const ClaimText& claim, const Inputs& inputs) {
  TableDecision table = engine.decide_table(claim, inputs);
  for (auto& [row, decision] : table.others)
    decision = statement_with_fewest(engine.primes(), std::move(decision), *inputs);
  if (!table.proved) return table;
  const ClaimText rows = table.proved->certificate.claim;
  table.proved = with_fewest(std::move(*table.proved), *inputs, [&](const Inputs& fewer) {
    return Engine(engine.primes()).prove_rows(rows, fewer);
  });
  return table;
}

}  // namespace pntcert
