#include "verify/cover/comparer.hpp"

#include <algorithm>

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

// A bounded cell mostly passes by its series or not at all, and a tail that starts early is cheaper to split
// than to expand far.
long highest_order_on(const Range& cell) {
  const double from = cell.from.approximate_log();
  if (cell.to.is_infinite()) return from < 64 ? 3 : (from < 1024 ? 6 : 9);
  return from < 128 || cell.to.approximate_log() > 1.1 * from ? 3 : 6;
}

}  // namespace

Params stating(const Statement& statement, bool is_claim) {
  return is_claim ? Params{} : Params{{"statement", statement.text()}};
}

bool Comparer::seems_to_follow(const std::vector<TermBound>& known, const Range& cell) const {
  const double from = cell.from.approximate_log();
  const double to = cell.to.approximate_log();
  std::vector<Point> samples{cell.from};
  if (cell.to.is_infinite()) {
    for (const double log_x : {2 * from, 16 * from, std::max(1024 * from, 1e6)}) {
      if (log_x < 1e14) samples.push_back(point_near(log_x));
    }
  } else if (from < to) {
    samples.insert(samples.end(), {cell.to, point_near(std::sqrt(from * to))});
  }
  return std::ranges::all_of(samples, [&](const Point& x) {
    const std::optional<Estimate> estimate = estimate_at(statement_, known, x);
    return !estimate || estimate->follows();
  });
}

std::optional<long> Comparer::order_for(const std::vector<TermBound>& known, const Range& cell) {
  if (!seems_to_follow(known, cell)) return std::nullopt;
  // Further out the expansions converge faster.
  const double from = cell.from.approximate_log();
  const long lowest = from < 1.5 * order_since_ ? order_ : order_ - 3;
  const long highest = cell.to.approximate_log() <= log_cheap_ ? 3 : highest_order_on(cell);
  bool overran = false;
  const auto compare = [&](long order, long budget) {
    require(order >= lowest, "a lower order has failed before");
    try {
      require_implied(statement_, known, cell, order, budget);
    } catch (const symbolic::OutOfBudget&) {
      overran = true;
      throw;
    }
  };
  const OrderFound found = least_order(compare, std::max(order_, highest));
  if (found.order) {
    if (*found.order > lowest) order_since_ = from;
    order_ = *found.order;
  } else {
    // On a very short cell, a failure shows that the estimates mislead.
    overruns_ += overran || cell.to.approximate_log() < 1.001 * from ? 1 : 0;
    obstacle_ = found.reason;
  }
  return found.order;
}

const Node* Comparer::conclude(NodePool& pool, const Premises& premises, const Range& cell) {
  const std::optional<long> order = order_for(term_bounds(premises), cell);
  if (!order) return nullptr;
  return add_terms_step(pool, "compare-terms", cell, stating(statement_, is_claim_), *order, premises,
                        Inequality{statement_, cell});
}

Estimate Comparer::at(const std::vector<TermBound>& known, const Point& x) const {
  if (const std::optional<Estimate> estimate = estimate_at(statement_, known, x)) return *estimate;
  const auto compare = [&](long order, long budget) {
    require_implied(statement_, known, {x, x}, order, budget);
  };
  return {least_order(compare, 3).order ? -1 : HUGE_VAL};
}

const Node* Comparer::refute(NodePool& pool, const Premises& premises, const Point& x) const {
  const std::vector<TermBound> known = term_bounds(premises);
  const std::optional<Estimate> estimate = estimate_at(statement_, known, x);
  for (std::size_t i = 0; i < statement_.links().size(); ++i) {
    if (!estimate || estimate->false_link != i) continue;
    const auto compare = [&](long order, long budget) {
      // From order 2 on, a comparison at a point puts in its exact value.
      require(order > 1, "first order is for a range");
      require_implied(statement_.links()[i].negation(), known, {x, x}, order, budget);
    };
    if (const std::optional<long> order = least_order(compare).order) {
      return add_terms_step(pool, "witness-terms", {x, x}, {{"link", std::to_string(i + 1)}}, *order,
                            premises, Counterexample{x, i});
    }
  }
  return nullptr;
}

}  // namespace pntcert
