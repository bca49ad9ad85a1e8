#include "verify/zeros/propose.hpp"

#include <algorithm>

#include "core/language/evaluate.hpp"
#include "core/zeros/extremal.hpp"
#include "verify/legacy/zeros.hpp"
#include "verify/zeros/shared/steps.hpp"
#include "verify/zeros/shared/tune.hpp"
#include "verify/zeros/slices.hpp"

namespace pntcert {
namespace {

// The Riemann hypothesis is assumed only where the verified height is too low for the best T.
Rational extremal_height(const InputSet& inputs, const Point& from, std::vector<const Assumption*>& used) {
  const Assume assume = noting(inputs, used);
  assume("chirre-helfgott");
  Rational best = tune_extremal_height(from.approximate_log());
  const Assumption* verified = inputs.find("rh-height");
  if (inputs.find("riemann-hypothesis") != nullptr && (verified == nullptr || verified->value("H") < best)) {
    assume("riemann-hypothesis");
    return best;
  }
  return std::min(best, assume("rh-height").value("H"));
}

const Node* extremal_step(NodePool& pool, const InputSet& inputs, const Range& cell) {
  std::vector<const Assumption*> used;
  const Rational T = extremal_height(inputs, cell.from, used);
  return add_segment(pool, "chirre-helfgott", cell, extremal_bound(T, cell), {{"T", T.text()}}, used);
}

const Node* lambda_sum_step(NodePool& pool, const InputSet& inputs, const Range& cell) {
  constexpr int digits = 8, slack_digits = 12;
  std::vector<const Assumption*> used;
  const Rational T = extremal_height(inputs, cell.from, used);
  const ExtremalError error = extremal_error(T, cell.from);
  const Decimal flat = Decimal::round_up(with_slack(error.flat, slack_digits), digits),
                falling = Decimal::round_up(with_slack(error.falling, slack_digits), digits);
  const Params params{{"T", T.text()}, {"flat", flat.text()}, {"falling", falling.text()}};
  return pool.add({"chirre-helfgott-sum", cell, params, {}, used, lambda_sum_bound(flat, falling, cell)});
}

const Node* smoothing_step(NodePool& pool, const InputSet& inputs, const Range& cell) {
  std::vector<const Assumption*> used;
  noting(inputs, used)("buthe-smoothing-corrected");
  const SmoothingInputs known = smoothing_inputs(noting(inputs, used));
  const Smoothing tuned = tune_smoothing(known, corrected_form(), cell.from.approximate_log());
  const SmoothedPsi psi(known, tuned, cell.from);
  return add_segment(pool, "smoothing-corrected", cell,
                     {corrected_terms(psi, cell.from).total, corrected_terms(psi, last_point(cell)).total},
                     {{"c", tuned.c.text()}, {"alpha", tuned.alpha.text()}, {"T", tuned.T.text()}}, used);
}

// The smoothing never gets below 1/H.
bool table_beats_smoothing(const InputSet& inputs, const Point& from) {
  const Assumption* height = inputs.find("rh-height");
  return height != nullptr && std::ranges::any_of(inputs.assumptions, [&](const Assumption& table) {
           const std::vector<TableRow>& rows = table.table();
           const auto end =
               std::ranges::partition_point(rows, [&](const TableRow& row) { return row.from <= from; });
           return end != rows.begin() && table.function() == PrimeFunction::psi &&
                  certainly_lt((end - 1)->eps.ball() * Ball(height->value("H")), 1);
         });
}

bool has_general_argument(const InputSet& inputs) { return inputs.find("explicit-formula-chj") != nullptr; }

const Node* power_segment(NodePool& pool, const DensitySources& sources, const Range& cell) {
  const Node* power = propose_power(pool, sources, cell.from);
  if (power == nullptr) return nullptr;
  const auto at = [&](const Point& x) {
    return with_slack(evaluate(power->inequality().statement.terms()[1], {x.x()}), density_slack);
  };
  const Segment segment = Segment::above(PrimeFunction::psi, cell, at(cell.from), at(cell.to));
  return pool.add({"relax", cell, with_segment(segment, {{"function", "psi"}}), {power}, {}, segment});
}

bool is_no_higher(const Segment& a, const Segment& b) {
  const Ball end = a.range.to.log_x();
  return a.bound <= b.bound && (a.slope >= b.slope || certainly_le(a.at(end), b.at(end)));
}

}  // namespace

const Node* propose_smoothing(NodePool& pool, const InputSet& inputs, const Range& cell) {
  if (inputs.find("buthe-smoothing-corrected") == nullptr)
    return propose_printed_smoothing(pool, inputs, cell);
  return if_possible([&] { return smoothing_step(pool, inputs, cell); });
}

std::vector<const Node*> propose_from_zeros(NodePool& pool, const InputSet& inputs, const Range& cell) {
  std::vector<const Node*> found;
  if (!table_beats_smoothing(inputs, cell.from)) found.push_back(propose_smoothing(pool, inputs, cell));
  if (inputs.find("chirre-helfgott") != nullptr)
    found.push_back(if_possible([&] { return extremal_step(pool, inputs, cell); }));
  std::erase(found, nullptr);
  return found;
}

const Node* propose_lambda_sum(NodePool& pool, const InputSet& inputs, const Range& cell) {
  return if_possible([&] { return lambda_sum_step(pool, inputs, cell); });
}

const Node* propose_density(NodePool& pool, const InputSet& inputs, const Range& cell) {
  if (cell.to.is_infinite()) return nullptr;
  if (!has_general_argument(inputs)) return propose_classical_cell(pool, inputs, cell);
  const Node* best = nullptr;
  for (const DensitySources& sources : growing_sources(inputs)) {
    const Node* node = if_possible([&] { return propose_general_cell(pool, sources, cell); });
    const Node* power = if_possible([&] { return power_segment(pool, sources, cell); });
    if (power != nullptr && (node == nullptr || power->segment().bound <= node->segment().bound))
      node = power;
    if (node != nullptr && (best == nullptr || is_no_higher(node->segment(), best->segment()))) best = node;
  }
  return best;
}

std::vector<const Node*> propose_tails(NodePool& pool, const InputSet& inputs, const Point& from) {
  std::vector<const Node*> found;
  if (!has_general_argument(inputs)) {
    if (const Node* tail = propose_density_tail(pool, inputs, from)) found.push_back(tail);
    return found;
  }
  // Curves cross, so none that was found is dropped for a later one. Those from more assumptions come first.
  const std::vector<DensitySources> all = growing_sources(inputs);
  for (auto sources = all.rbegin(); sources != all.rend(); ++sources) {
    std::vector<const Node*> tails = if_possible([&] { return propose_general_tails(pool, *sources, from); });
    if (const Node* power = if_possible([&] { return propose_power(pool, *sources, from); }))
      tails.insert(tails.begin(), power);
    for (const Node* tail : tails) {
      const auto is_same = [&](const Node* known) { return known->params == tail->params; };
      if (std::ranges::none_of(found, is_same)) found.push_back(tail);
    }
  }
  return found;
}

}  // namespace pntcert
