#include "core/zeros/density_cell.hpp"

#include <algorithm>
#include <optional>

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

// An exact weight, or nothing for +infinity.
using Weight = std::optional<Ball>;

bool lighter(const Weight& a, const Weight& b) { return a && (!b || certainly_lt(*a, *b)); }

}  // namespace

LeastCount::LeastCount(const std::vector<EstimateRows>& estimates) {
  for (const EstimateRows& rows : estimates) {
    std::vector<Row>& table = tables_.emplace_back();
    for (const DensityEstimate& row : rows) table.push_back({&row, Ball(row.low), Ball(row.high)});
  }
}

Ball LeastCount::operator()(const Ball& sigma, const Ball& tau) {
  Ball least = Ball::unknown();
  for (std::vector<Row>& table : tables_) {
    const auto row = std::find_if(table.rbegin(), table.rend(),
                                  [&](const Row& one) { return certainly_le(one.low, sigma); });
    if (row == table.rend()) continue;
    if (!row->count) {
      row->count.emplace(row->estimate->count);
      row->log_Td = log(Ball(row->estimate->Td));
    }
    // N(sigma, T) falls with sigma and grows with T.
    const Ball count = (*row->count)(min(sigma, row->high), max(tau, row->log_Td));
    if (count.is_finite()) least = least.is_finite() ? min(least, count) : count;
  }
  return least;
}

Ball peeled_sum(const ZeroFacts& facts, const std::vector<Rational>& grid, const Rational& delta,
                const Ball& L) {
  require(delta > 0 && delta <= Rational(1, 2), "the density argument needs 0 < delta <= 1/2");
  // One word is quicker, and still leaves nine decimal places of any weight that a bound can spell.
  const Precision precision(64);
  const Ball near(delta);
  const std::vector<Panel> panels = panels_of(facts, grid);
  std::vector<Weight> floors;
  floors.reserve(panels.size());
  for (const Panel& panel : panels) floors.push_back(panel.is_empty(near) ? Weight() : panel.least_weight(L));

  // Every near zero of weight below w lies in one of the panels from i to j - 1.
  LeastCount least_count(facts.estimates);
  Weight w;
  Ball decay = 0;  // exp(-w)
  Ball sum;
  for (std::size_t i = 0, j = panels.size(); i < j;) {
    const bool from_left = lighter(floors[j - 1], floors[i]);
    const Weight& next = from_left ? floors[i] : floors[j - 1];
    if (lighter(next, w)) {
      const Ball depth = w ? min(near, (*w - panels[i].low) / L) : near;
      const Ball count = least_count(1 - depth, panels[j - 1].high), next_decay = exp(-*next);
      require(count.is_finite(), "no density estimate applies where one is needed");
      sum += (next_decay - decay) * count;
      w = next;
      decay = next_decay;
    }
    if (from_left) {
      ++i;
    } else {
      --j;
    }
  }
  return sum + exp(-near * L) * plain_reciprocal_sum(facts.count, Ball(grid.back()));
}

void require_explicit_formula_from(const Point& from) {
  require(Point::at_log(Decimal(40)) <= from, "the explicit formula needs log x >= 40");
}

EndValues density_cell_bound(const ZeroFacts& facts, const DensityCell& parameters, const Range& cell) {
  require(!cell.to.is_infinite(), "the range must be bounded");
  require_explicit_formula_from(cell.from);
  const Ball L0 = cell.from.log_x(), L1 = cell.to.log_x(), log_T(parameters.log_T);
  require(certainly_gt(log_T, log(max(51, L1))), "the explicit formula needs T > max(51, log x)");
  require(certainly_le(log_T, L0 / 2 - 1), "the explicit formula needs log T <= log(x)/2 - 1");
  const Ball truncation = Ball(facts.M) * L1 * exp(-log_T);
  const auto bound = [&](const std::vector<Rational>& grid, const Ball& L) {
    require(grid.back() > parameters.log_T, "a grid must end above log T");
    return 2 * peeled_sum(facts, grid, parameters.delta, L) + truncation;
  };
  const Ball left = bound(parameters.left, L0);
  return {left,
          cell.from == cell.to && parameters.left == parameters.right ? left : bound(parameters.right, L1)};
}

}  // namespace pntcert
