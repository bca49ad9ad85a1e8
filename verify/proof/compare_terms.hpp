// Proposes a comparison of a statement with bounds on its terms, at the least order of expansion that serves.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certs/rules/general/rules.hpp"
#include "core/base/work.hpp"
#include "core/compare/terms.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// A Segment or an Inequality, and the term that it is to bound.
struct TermPremise {
  Term term;
  const Node* node;
  bool is_tie = false;
};

// The orders of expansion that a search tries, and the budget of each. One costs about four times the one
// before, so those that fail add little.
constexpr long first_order = 1;
constexpr long low_order = 3;
constexpr long middle_order = 6;
constexpr long high_order = 9;
constexpr std::array<std::pair<long, long>, 4> order_budgets{
    {{first_order, 80'000}, {low_order, 400'000}, {middle_order, 1'500'000}, {high_order, 4'000'000}}};

struct OrderFound {
  std::optional<long> order{};
  // Of the last order that was tried, if there is none.
  Outcome failure{};
  // About how much of their budgets the comparisons have used.
  long work = 0;
};

// The first order, from `lowest` to `highest`, at which all the links follow from the bounds on the cell.
inline OrderFound least_order(const std::vector<Link>& links, const std::vector<TermBound>& known,
                              const Range& cell, long highest = high_order, long lowest = first_order) {
  // A unit of its budget takes about as long as this many of core/base/work.hpp.
  constexpr long arithmetic_per_unit = 2;
  OrderFound found;
  for (const auto& [order, budget] : order_budgets) {
    if (order < lowest || order > highest) continue;
    found.failure = {};
    const std::int64_t before = work::account.units;
    for (auto link = links.begin(); link != links.end() && found.failure; ++link)
      found.failure = check_implied(*link, known, cell, order, budget / std::ssize(links));
    const std::optional<Cause> cause = found.failure.cause();
    found.work += std::max<long>(cause == Cause::budget ? budget : 0,
                                 (before - work::account.units) / arithmetic_per_unit);
    if (!cause) found.order = order;
    if (!cause || cause == Cause::fails_at_point || cause == Cause::missing_bound) break;
  }
  return found;
}

inline std::vector<TermBound> term_bounds(const std::vector<TermPremise>& premises) {
  std::vector<TermBound> bounds;
  bounds.reserve(premises.size());
  for (const auto& [term, node, is_tie] : premises)
    bounds.push_back(rules::bound_from(node->fact, term, is_tie));
  return bounds;
}

// A step of `compare-terms`, or of `witness-terms`, for which `params` holds `link`.
inline const Node* add_terms_step(NodePool& pool, std::string rule, const Range& cell, Params params,
                                  long order, const std::vector<TermPremise>& premises, Fact fact) {
  std::vector<const Node*> uses;
  for (const auto& [term, node, is_tie] : premises) {
    uses.push_back(node);
    params[(is_tie ? "tie" : "term") + std::to_string(uses.size())] = term.text();
  }
  params["order"] = std::to_string(order);
  return pool.add({std::move(rule), cell, std::move(params), std::move(uses), {}, std::move(fact)});
}

}  // namespace pntcert
