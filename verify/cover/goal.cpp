#include "verify/cover/goal.hpp"

#include <algorithm>

#include "certs/rules/general/rules.hpp"
#include "core/base/errors.hpp"
#include "core/base/limits.hpp"
#include "core/compare/algebra.hpp"
#include "core/compare/implication.hpp"
#include "verify/bounds/known_bounds.hpp"

namespace pntcert {
namespace {

template <class... Arguments>
bool is_implied(const Arguments&... arguments) {
  try {
    require_implied(arguments..., search_budget);
    return true;
  } catch (const std::runtime_error&) {
    return false;
  }
}

std::optional<Envelope> known_from(const Node* premise) {
  return premise != nullptr ? std::optional(envelope_of(premise->fact)) : std::nullopt;
}

std::vector<const Node*> as_list(const Node* premise) {
  return premise != nullptr ? std::vector{premise} : std::vector<const Node*>{};
}

std::vector<Point> starts_of(const std::vector<TableRow>& table) {
  std::vector<Point> starts;
  starts.reserve(table.size());
  for (const TableRow& row : table) starts.push_back(row.from);
  return starts;
}

}  // namespace

std::vector<const Node*> StatementGoal::conclude(NodePool& pool, const Node* premise,
                                                 const Range& cell) const {
  try {
    require_implied(statement_, known_from(premise), cell, search_budget);
  } catch (const symbolic::OutOfBudget&) {
    ++overruns_;
    return {};
  } catch (const std::runtime_error&) {
    return {};
  }
  return {pool.add({"compare", cell, {}, as_list(premise), {}, Inequality{statement_, cell}})};
}

bool StatementGoal::follows_at(const std::optional<Envelope>& known, const Point& x) const {
  return is_implied(statement_, known, Range{x, x});
}

const Node* StatementGoal::refute(NodePool& pool, const Node* premise, const Point& x) const {
  for (std::size_t i = 0; i < statement_.links().size(); ++i) {
    if (!is_implied(statement_.links()[i].negation(), known_from(premise), Range{x, x})) continue;
    const Params params{{"link", std::to_string(i + 1)}};
    return pool.add({"witness-bound", {x, x}, params, as_list(premise), {}, Counterexample{x, i}});
  }
  return nullptr;
}

TableGoal::TableGoal(const Claim& claim) : Goal(starts_of(claim.table)), claim_(claim) {}

std::vector<const Node*> TableGoal::conclude(NodePool& pool, const Node* premise, const Range& cell) const {
  const std::span<const TableRow> rows = rules::rows_in_force(claim_.table, cell);
  if (rows.empty()) return {};
  if (!std::holds_alternative<Segment>(premise->fact)) {
    premise = propose_relax(pool, premise, {claim_.function, cell, rows.back().eps, {}});
  }
  if (premise == nullptr || !rules::respects_rows(premise->segment(), claim_.table, cell)) return {};
  std::vector<const Node*> steps;
  for (std::size_t i = 0; i < rows.size(); i += limits::rows_per_step) {
    const std::size_t next = i + limits::rows_per_step;
    const Range part{i == 0 ? cell.from : rows[i].from, next < rows.size() ? rows[next].from : cell.to};
    steps.push_back(pool.add({"rows", part, {}, {premise}, {}, RowsHold{part}}));
  }
  return steps;
}

bool TableGoal::follows_at(const std::optional<Envelope>& known, const Point& x) const {
  const Decimal& eps = rules::rows_in_force(claim_.table, {x, Point::infinity()}).front().eps;
  return known && is_implied(Segment{claim_.function, {x, x}, eps, {}}, *known);
}

}  // namespace pntcert
