#include "verify/engine/restatement.hpp"

#include <algorithm>

#include "certs/rules/progressions/rules.hpp"
#include "core/compare/prover.hpp"
#include "core/language/evaluate.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {
namespace {

// Whether `assumed` has the side too, unless the claim lacks it.
bool is_same_side(const std::optional<Envelope::Side>& claimed, const std::optional<Envelope::Side>& assumed,
                  const Point& x) {
  if (!claimed || !assumed) return !claimed;
  const Expr difference = claimed->bound - assumed->bound;
  if (certainly_gt(abs(evaluate(difference, {x.x()})), 0)) return false;
  const Ball log_x = max(x.log_x(), 20);
  return symbolic::Prover(log_x, log_x, 1, comparison_budget / 10).sign(difference) == 0;
}

bool says_only(const Statement& statement, const Envelope& assumed, const Point& x) {
  return std::ranges::all_of(statement.links(), [&](const Link& link) {
    const std::optional<Envelope> claimed = Envelope::solve(assumed.function, link);
    return claimed && is_same_side(claimed->lower, assumed.lower, x) &&
           is_same_side(claimed->upper, assumed.upper, x);
  });
}

// The last row that has started at x.
const TableRow* row_at(const std::vector<TableRow>& rows, const Point& x) {
  const auto end = std::ranges::partition_point(rows, [&](const TableRow& row) { return row.from <= x; });
  return end == rows.begin() ? nullptr : &*(end - 1);
}

bool restates(const Claim& claim, const Assumption& assumption) {
  const Point& from = claim.range.from;
  if (assumption.kind() == "bound") {
    const Inequality& assumed = assumption.inequality();
    return claim.statement && assumed.range.contains(claim.range) &&
           says_only(*claim.statement, Envelope::of(assumed.statement), from);
  }
  if (is_for_classes(assumption) && claim.statement) {
    const std::optional<PrimeFunction> f = claim.statement->only_function();
    const std::optional<Inequality> assumed = f ? progression_bound(assumption, *f) : std::nullopt;
    return assumed && assumed->range.contains(claim.range) &&
           says_only(*claim.statement, Envelope::of(assumed->statement), from);
  }
  if (assumption.kind() != "table") return false;
  if (claim.statement) {
    const TableRow* row = row_at(assumption.table(), from);
    return row != nullptr &&
           says_only(*claim.statement,
                     Envelope::of(Segment{assumption.function(), claim.range, row->eps, {}}), from);
  }
  return claim.function == assumption.function() &&
         std::ranges::all_of(claim.table, [&](const TableRow& claimed) {
           const TableRow* row = row_at(assumption.table(), claimed.from);
           return row != nullptr && row->eps == claimed.eps;
         });
}

}  // namespace

std::optional<std::string> restated_assumption(const Audit& audited) {
  if (!audited.accepted || audited.counterexample || !audited.claim) return std::nullopt;
  for (const Assumption& assumption : audited.assumptions) {
    // What is too intricate to compare is no plain restatement.
    if (if_possible([&] { return restates(*audited.claim, assumption); })) return assumption.id();
  }
  return std::nullopt;
}

}  // namespace pntcert
