#include "verify/cover/goal.hpp"

#include <algorithm>
#include <cmath>

#include "certs/rules/general/rules.hpp"
#include "core/base/limits.hpp"
#include "verify/bounds/known_bounds.hpp"
#include "verify/paper/steps.hpp"

namespace pntcert {
namespace {

// Logarithms in doubles cannot order two bounds that are closer than this.
double near_tie(const Point& x) { return 1e-10 + 1e-15 * x.approximate_log(); }

std::vector<Point> starts_of(const std::vector<TableRow>& table) {
  std::vector<Point> starts;
  starts.reserve(table.size());
  for (const TableRow& row : table) starts.push_back(row.from);
  return starts;
}

}  // namespace

Estimate Goal::at(const Ball& eps, const Point& x) const {
  constexpr int digits = 12;
  return at({"", {x, x}, {}, {}, {}, Segment{function_, {x, x}, Decimal::round_up(eps, digits), {}}}, x);
}

Room Goal::room_of(const Node& bound, const Point& x) const {
  if (std::holds_alternative<Segment>(bound.fact)) return ErrorEstimate(bound.fact).at(x.approximate_log());
  return inequalities_.try_emplace(&bound, bound.fact).first->second.at(x.approximate_log());
}

StatementGoal::StatementGoal(const Statement& statement, bool is_claim)
    : Goal(statement.function().value(), {}), comparer_(statement, is_claim) {
  const auto is_solved = [&](const Link& link) { return Envelope::solve(function(), link).has_value(); };
  if (std::ranges::all_of(statement.links(), is_solved)) allowed_.emplace(statement);
}

// The logarithm of the error that the premise allows over the one that the statement does, unless that leaves
// a doubt.
std::optional<double> StatementGoal::clear_miss(const Node& premise, const Point& x) const {
  if (!allowed_) return std::nullopt;
  const Room allowed = allowed_->at(x.approximate_log());
  if (allowed.narrowest() == -HUGE_VAL) return std::nullopt;
  const Room known = room_of(premise, x);
  const std::optional<double> margin = log_margin(allowed, known);
  // A premise with no limit on either side is one that could not be estimated.
  const bool is_clear = margin && known.narrowest() < HUGE_VAL && std::fabs(*margin) > near_tie(x);
  return is_clear ? std::optional(-*margin) : std::nullopt;
}

bool StatementGoal::conclude(NodePool& pool, const Node* premise, const Range& cell, Trial& trial) const {
  const Premises premises = premises_of(premise);
  bool is_clear = true;
  for (const Point& x : samples_of(cell)) {
    const std::optional<double> miss = clear_miss(*premise, x);
    if (miss > 0) return false;
    is_clear = is_clear && miss;
  }
  if (!is_clear && !comparer_.seems_to_follow(term_bounds(premises), cell)) return false;
  if (std::holds_alternative<Inequality>(premise->fact)) {
    const auto by_lemma_10 = [&] {
      return lemma_10_step(pool, premise, {comparer_.statement(), cell}, comparer_.params());
    };
    if (const Node* step = if_possible(by_lemma_10)) trial.steps = {step};
  }
  return trial.is_proved() || comparer_.conclude(pool, premises, cell, trial);
}

Estimate StatementGoal::at(const Node& premise, const Point& x) const {
  const std::optional<double> miss = clear_miss(premise, x);
  // Two bounds that both allow the main term do not contradict each other.
  if (miss && (*miss < 0 || room_of(premise, x).narrowest() > -HUGE_VAL)) return {*miss};
  Estimate estimate = comparer_.at(term_bounds(premises_of(&premise)), x);
  estimate.log_miss = miss.value_or(estimate.log_miss);
  return estimate;
}

const Node* StatementGoal::refute(NodePool& pool, const Node* premise, const Point& x) const {
  return comparer_.refute(pool, premises_of(premise), x);
}

TableGoal::TableGoal(const Claim& claim) : Goal(claim.function, starts_of(claim.table)), claim_(claim) {}

bool TableGoal::conclude(NodePool& pool, const Node* premise, const Range& cell, Trial& trial) const {
  const std::span<const TableRow> rows = rules::rows_in_force(claim_.table, cell);
  if (rows.empty()) return false;
  if (!std::holds_alternative<Segment>(premise->fact)) {
    const Segment flat{claim_.function, cell, rows.back().eps, {}};
    const double excess = room_of(*premise, cell.from).widest() - log(flat.bound.ball()).approximate();
    premise = excess > near_tie(cell.from) ? nullptr : propose_relax(pool, premise, flat);
  }
  if (premise == nullptr || !rules::respects_rows(premise->segment(), claim_.table, cell)) return false;
  for (std::size_t i = 0; i < rows.size(); i += limits::rows_per_step) {
    const std::size_t next = i + limits::rows_per_step;
    const Range part{i == 0 ? cell.from : rows[i].from, next < rows.size() ? rows[next].from : cell.to};
    trial.steps.push_back(pool.add({"rows", part, {}, {premise}, {}, RowsHold{part}}));
  }
  return true;
}

Estimate TableGoal::at(const Node& premise, const Point& x) const {
  const double miss = room_of(premise, x).widest() - log(row_at(x).value().ball()).approximate();
  // A row that is the bound itself holds.
  return std::fabs(miss) < near_tie(x) ? Estimate::holds() : Estimate{miss};
}

std::optional<Decimal> TableGoal::row_at(const Point& x) const {
  return rules::rows_in_force(claim_.table, {x, Point::infinity()}).front().eps;
}

}  // namespace pntcert
