// Proposes a comparison of a statement with bounds on its terms, at the least order of expansion that serves.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/compare/implication.hpp"
#include "core/compare/prover.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// A Segment or an Inequality, and the term that it is to bound.
struct TermPremise {
  Term term;
  const Node* node;
};

struct OrderFound {
  std::optional<long> order{};
  // If there is none: whether the bounds are too weak at some point. Otherwise a shorter range may pass.
  bool too_weak = false;
  std::string reason{};
};

// The first order at which `compare(order, budget)` does not refuse.
template <class Compare>
OrderFound least_order(const Compare& compare, long highest = 9) {
  constexpr std::array<std::pair<long, long>, 4> trials{
      {{1, 80'000}, {3, 400'000}, {6, 1'500'000}, {9, 4'000'000}}};
  OrderFound found;
  for (const auto& [order, budget] : trials) {
    if (order > highest) break;
    try {
      compare(order, budget);
      return {order};
    } catch (const symbolic::FailsAtPoint& refusal) {
      return {std::nullopt, true, refusal.what()};
    } catch (const Refusal& refusal) {
      found.reason = refusal.what();
    }
  }
  return found;
}

inline std::vector<TermBound> term_bounds(const std::vector<TermPremise>& premises) {
  std::vector<TermBound> bounds;
  bounds.reserve(premises.size());
  for (const auto& [term, node] : premises) bounds.push_back({term, envelope_of(node->fact), node->range});
  return bounds;
}

// A step of `compare-terms`, or of `witness-terms`, for which `params` holds `link`.
inline const Node* add_terms_step(NodePool& pool, std::string rule, const Range& cell, Params params,
                                  long order, const std::vector<TermPremise>& premises, Fact fact) {
  std::vector<const Node*> uses;
  for (const auto& [term, node] : premises) {
    uses.push_back(node);
    params["term" + std::to_string(uses.size())] = term.text();
  }
  params["order"] = std::to_string(order);
  return pool.add({std::move(rule), cell, std::move(params), std::move(uses), {}, std::move(fact)});
}

// Null if the statement is not shown to follow, and `why`, if given, then says why.
inline const Node* propose_compare_terms(NodePool& pool, const Statement& statement, bool is_claim,
                                         const std::vector<TermPremise>& premises, const Range& cell,
                                         OrderFound* why = nullptr) {
  const std::vector<TermBound> bounds = term_bounds(premises);
  const OrderFound found =
      least_order([&](long order, long budget) { require_implied(statement, bounds, cell, order, budget); });
  if (why != nullptr) *why = found;
  if (!found.order) return nullptr;
  return add_terms_step(pool, "compare-terms", cell,
                        is_claim ? Params{} : Params{{"statement", statement.text()}}, *found.order, premises,
                        Inequality{statement, cell});
}

}  // namespace pntcert
