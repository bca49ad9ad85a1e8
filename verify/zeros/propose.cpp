#include "verify/zeros/propose.hpp"

#include <algorithm>

#include "core/base/errors.hpp"
#include "core/zeros/extremal.hpp"
#include "verify/zeros/steps.hpp"
#include "verify/zeros/tune.hpp"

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

const Node* propose_extremal(NodePool& pool, const InputSet& inputs, const Range& cell) try {
  if (inputs.find("chirre-helfgott") == nullptr) return nullptr;
  std::vector<const Assumption*> used;
  const Rational T = extremal_height(inputs, cell.from, used);
  return add_segment(pool, "chirre-helfgott", cell, extremal_bound(T, cell), {{"T", T.text()}}, used);
} catch (const Refusal&) {
  return nullptr;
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

}  // namespace

const Node* propose_smoothing(NodePool& pool, const InputSet& inputs, const Range& cell) try {
  std::vector<const Assumption*> used;
  const bool corrected = inputs.find("buthe-smoothing-corrected") != nullptr;
  const SmoothingInputs known = smoothing_inputs(noting(inputs, used), corrected);
  const Smoothing tuned = tune_smoothing(known, cell.from.approximate_log());
  return add_segment(pool, corrected ? "smoothing-corrected" : "smoothing", cell,
                     smoothing_bound(known, tuned, cell),
                     {{"c", tuned.c.text()}, {"alpha", tuned.alpha.text()}, {"T", tuned.T.text()}}, used);
} catch (const Refusal&) {
  return nullptr;
}

std::vector<const Node*> propose_from_zeros(NodePool& pool, const InputSet& inputs, const Range& cell) {
  std::vector<const Node*> found{
      table_beats_smoothing(inputs, cell.from) ? nullptr : propose_smoothing(pool, inputs, cell),
      propose_extremal(pool, inputs, cell)};
  std::erase(found, nullptr);
  return found;
}

const Node* propose_lambda_sum(NodePool& pool, const InputSet& inputs, const Range& cell) try {
  std::vector<const Assumption*> used;
  const Rational T = extremal_height(inputs, cell.from, used);
  const ExtremalError error = extremal_error(T, cell.from);
  // The slack lets a checker with other rounding errors agree.
  const Ball slack = 1 + pow(Ball(10), -12);
  const Decimal flat = Decimal::round_up(slack * error.flat, 8),
                falling = Decimal::round_up(slack * error.falling, 8);
  const Params params{{"T", T.text()}, {"flat", flat.text()}, {"falling", falling.text()}};
  return pool.add({"chirre-helfgott-sum", cell, params, {}, used, lambda_sum_bound(flat, falling, cell)});
} catch (const Refusal&) {
  return nullptr;
}

const Node* propose_density(NodePool& pool, const InputSet& inputs, const Range& cell) {
  if (cell.to.is_infinite()) return nullptr;
  return has_general_argument(inputs) ? propose_general_cell(pool, inputs, cell)
                                      : propose_classical_cell(pool, inputs, cell);
}

std::vector<const Node*> propose_tails(NodePool& pool, const InputSet& inputs, const Point& from) {
  if (has_general_argument(inputs)) return propose_general_tails(pool, inputs, from);
  const Node* tail = propose_density_tail(pool, inputs, from);
  return tail != nullptr ? std::vector{tail} : std::vector<const Node*>();
}

}  // namespace pntcert
