#include "verify/cover/goal.hpp"

#include <algorithm>
#include <cmath>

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

bool has_li_elsewhere(const Expr& expr) {
  if ((expr.op() == Op::li || expr.op() == Op::Li) && expr[0].contains(Op::x) && expr[0].op() != Op::x)
    return true;
  return std::ranges::any_of(expr.operands(), has_li_elsewhere);
}

bool is_plain(const Statement& statement) {
  const std::optional<PrimeFunction> f = statement.function();
  const auto is_solved = [&](const Link& link) {
    return !f || !(link.large - link.small).has_primes() || Envelope::solve(*f, link).has_value();
  };
  return std::ranges::all_of(statement.links(), is_solved) &&
         std::ranges::none_of(statement.terms(), has_li_elsewhere);
}

}  // namespace

bool Goal::allows(const Decimal& eps, const Point& x) const {
  return follows_at(Envelope::of(Segment{function().value(), {x, x}, eps, {}}), x);
}

StatementGoal::StatementGoal(Statement statement, bool is_claim)
    : statement_(std::move(statement)),
      is_claim_(is_claim),
      function_(statement_.function()),
      is_plain_(is_plain(statement_)),
      comparer_(statement_, is_claim) {}

Premises StatementGoal::as_premises(const Node* premise) const {
  if (premise == nullptr || !function_) return {};
  return {{{*function_, Expr::x()}, premise}};
}

std::vector<const Node*> StatementGoal::conclude(NodePool& pool, const Node* premise,
                                                 const Range& cell) const {
  bool overran = false;
  if (is_plain_ && !needs_expansion_) {
    try {
      // On a bounded cell, a close comparison is far quicker by its series.
      require_implied(statement_, known_from(premise), cell,
                      cell.to.is_infinite() ? search_budget : search_budget / 8);
      return {pool.add({"compare",
                        cell,
                        stating(statement_, is_claim_),
                        as_list(premise),
                        {},
                        Inequality{statement_, cell}})};
    } catch (const symbolic::FailsAtPoint&) {
      return {};
    } catch (const symbolic::OutOfBudget&) {
      overran = true;
    } catch (const std::runtime_error&) {
      // A higher order may still serve.
    }
    // Until the tail has shed some octaves, splitting is cheaper.
    const bool is_late_tail = cell.to.is_infinite() && cell.from.approximate_log() >= 128;
    if (!is_late_tail && (!overran || cell.to.is_infinite())) {
      overruns_ += overran ? 1 : 0;
      return {};
    }
  }
  const Node* step = comparer_.conclude(pool, as_premises(premise), cell);
  overruns_ += overran && step == nullptr ? 1 : 0;
  needs_expansion_ = needs_expansion_ || step != nullptr;
  return as_list(step);
}

std::optional<Point> StatementGoal::weak_point(const Node* premise, const Range& cell) const {
  return pntcert::weak_point(statement_, term_bounds(as_premises(premise)), cell);
}

bool StatementGoal::follows_at(const std::optional<Envelope>& known, const Point& x) const {
  if (is_plain_ || !known) return is_implied(statement_, known, Range{x, x});
  return comparer_.at({{{known->function, Expr::x()}, *known, {x, x}}}, x).follows();
}

double StatementGoal::log_room_at(const Point& x) const {
  if (!allowed_) allowed_.emplace(statement_);
  return allowed_->at(x.approximate_log()).narrowest();
}

// An estimate settles all but a near tie, at a fraction of the cost of a comparison.
bool StatementGoal::allows(const Decimal& eps, const Point& x) const {
  if (is_plain_ && eps.sign() > 0) {
    const double room = log_room_at(x) - log(eps.ball()).approximate();
    if (std::isfinite(room) && std::fabs(room) > 1e-3) return room > 0;
  }
  return Goal::allows(eps, x);
}

const Node* StatementGoal::refute(NodePool& pool, const Node* premise, const Point& x) const {
  // A Segment allows the main term, so it refutes nothing that allows it too.
  const bool is_segment = premise != nullptr && std::holds_alternative<Segment>(premise->fact);
  if (is_segment && is_plain_ && std::isfinite(log_room_at(x))) return nullptr;
  for (std::size_t i = 0; i < statement_.links().size(); ++i) {
    if (!is_implied(statement_.links()[i].negation(), known_from(premise), Range{x, x})) continue;
    const Params params{{"link", std::to_string(i + 1)}};
    return pool.add({"witness-bound", {x, x}, params, as_list(premise), {}, Counterexample{x, i}});
  }
  return comparer_.refute(pool, as_premises(premise), x);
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

bool TableGoal::allows(const Decimal& eps, const Point& x) const { return eps <= first_row({x, x}); }

std::optional<Decimal> TableGoal::first_row(const Range& cell) const {
  return rules::rows_in_force(claim_.table, {cell.from, Point::infinity()}).front().eps;
}

bool TableGoal::follows_at(const std::optional<Envelope>& known, const Point& x) const {
  const Decimal& eps = rules::rows_in_force(claim_.table, {x, Point::infinity()}).front().eps;
  return known && is_implied(Segment{claim_.function, {x, x}, eps, {}}, *known);
}

}  // namespace pntcert
