#include "verify/cover/comparer.hpp"

#include <algorithm>
#include <cmath>

namespace pntcert {
namespace {

// Relative to log x. If bounds that seem to suffice fail on a cell this short, the samples have missed a dip.
constexpr double suspiciously_short = 1e-3;
// A hundred estimates of one term, in the units of a comparison's budget.
constexpr long weak_point_work = 250'000;
// An expansion in 1/log x gains little from a high order before these log x, where a cut is cheaper.
constexpr double middle_order_from = 64;
constexpr double high_order_from = 1024;
// A series on a bounded cell gains from a higher order only if the cell is this short, relative to log x.
constexpr double short_for_a_series = 0.1;

std::string failure_text(const Statement& statement, const std::string& reason) {
  if (statement.prime_terms().empty()) return "the two sides could not be compared: " + reason;
  const std::string bounded = statement.is_classical() ? name_of(statement.function().value()) : "its terms";
  return "the claim could not be compared with the bounds on " + bounded + ": " + reason;
}

}  // namespace

Params stating(const Statement& statement, bool is_claim) {
  return is_claim ? Params{} : Params{{"statement", statement.text()}};
}

std::vector<Point> samples_of(const Range& cell) {
  const double from = cell.from.approximate_log();
  const double to = cell.to.approximate_log();
  std::vector<Point> samples{cell.from};
  if (cell.to.is_infinite()) {
    // One near, one farther, and one past the point where the classical shapes give way to the others.
    constexpr double past_classical = 1e6;
    for (const double log_x : {2 * from, 16 * from, std::max(1024 * from, past_classical)}) {
      if (log_x < farthest_cut(cell.from)) samples.push_back(point_near(log_x));
    }
  } else if (from < to) {
    samples.insert(samples.end(), {cell.to, point_near(std::sqrt(from * to))});
  }
  return samples;
}

long Comparer::highest_order_on(const Range& cell) const {
  const double from = cell.from.approximate_log();
  if (from < middle_order_from || cell.to.approximate_log() <= log_cheap_) return low_order;
  if (cell.to.is_infinite()) return from < high_order_from ? middle_order : high_order;
  return from >= 2 * middle_order_from && width_of(cell) <= short_for_a_series * from ? middle_order
                                                                                      : low_order;
}

bool Comparer::seems_to_follow(const std::vector<TermBound>& known, const Range& cell) const {
  return std::ranges::all_of(samples_of(cell), [&](const Point& x) {
    const std::optional<Estimate> estimate = estimate_at(statement_, known, x);
    return !estimate || estimate->follows();
  });
}

std::optional<long> Comparer::order_for(const std::vector<TermBound>& known, const Range& cell,
                                        Trial& trial) const {
  const OrderFound found = least_order(statement_.links(), known, cell, highest_order_on(cell));
  trial.work += found.work;
  if (found.order) return found.order;
  const Cause cause = found.failure.cause().value_or(Cause::not_shown);
  trial.failure =
      Refusal(failure_text(statement_, cause == Cause::budget ? "that takes more work than the search allows"
                                                              : found.failure.reason()),
              cause);
  if (cause == Cause::budget || width_of(cell) < suspiciously_short * cell.from.approximate_log()) {
    trial.weak_point = weak_point(statement_, known, cell);
    trial.work += weak_point_work * std::ssize(known);
  }
  return std::nullopt;
}

bool Comparer::conclude(NodePool& pool, const Premises& premises, const Range& cell, Trial& trial) const {
  const std::optional<long> order = order_for(term_bounds(premises), cell, trial);
  if (order)
    trial.steps = {add_terms_step(pool, "compare-terms", cell, params(), *order, premises,
                                  Inequality{statement_, cell})};
  return order.has_value();
}

Estimate Comparer::at(const std::vector<TermBound>& known, const Point& x) const {
  if (const std::optional<Estimate> estimate = estimate_at(statement_, known, x)) return *estimate;
  const OrderFound found = least_order(statement_.links(), known, {x, x}, low_order);
  Estimate estimate = found.order ? Estimate::holds() : Estimate{};
  estimate.work = found.work;
  for (std::size_t i = 0; i < statement_.links().size() && !found.order && !estimate.false_link; ++i) {
    const OrderFound opposite = least_order({statement_.links()[i].negation()}, known, {x, x}, first_order);
    estimate.work += opposite.work;
    if (opposite.order) estimate.false_link = i;
  }
  return estimate;
}

const Node* Comparer::refute(NodePool& pool, const Premises& premises, const Point& x) const {
  const std::vector<TermBound> known = term_bounds(premises);
  const std::optional<Estimate> estimate = estimate_at(statement_, known, x);
  for (std::size_t i = 0; i < statement_.links().size(); ++i) {
    if (estimate && estimate->false_link != i) continue;
    const std::vector<Link> opposite{statement_.links()[i].negation()};
    std::optional<long> order = least_order(opposite, known, {x, x}, first_order).order;
    // Only from order 2 on does a comparison at a point put in its exact value.
    if (!order && estimate) order = least_order(opposite, known, {x, x}, high_order, low_order).order;
    if (order) {
      return add_terms_step(pool, "witness-terms", {x, x}, {{"link", std::to_string(i + 1)}}, *order,
                            premises, Counterexample{x, i});
    }
  }
  return nullptr;
}

}  // namespace pntcert
