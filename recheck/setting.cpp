#include "setting.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

#include "formulas.hpp"

namespace recheck {
namespace {

std::vector<Estimate> rows_of(const Assumption& table) {
  static const Expr first = read_formula("T^(8*(1 - sigma)/3)", {"sigma", "T"}),
                    second = read_formula("log(T)^(5 - 2*sigma)", {"sigma", "T"}),
                    third = read_formula("log(T)^2", {"T"});
  limit(table.density.size() <= 1000, "1000 rows of a density table");
  std::vector<Estimate> rows;
  for (const auto& [sigma, c1, c2] : table.density) {
    if (!rows.empty()) rows.back().high = sigma.fraction();
    rows.push_back(
        {number(c1) * first * second + number(c2) * third, sigma.fraction(), 1, table.number("Td")});
  }
  return rows;
}

// The points of the panels that the region serves. It is shown to be convex there.
std::pair<Grid::const_iterator, Grid::const_iterator> served(const Region& region, const Grid& grid) {
  const auto first = std::ranges::find_if(grid, [&](const Rational& u) { return region.starts_by(u); });
  const auto end = std::find_if(first, grid.end(), [&](const Rational& u) { return !region.lasts_to(u); });
  if (end - first < 2) return {end, end};
  show_convex(region.width, region.heights, *first, *std::prev(end));
  return {first, end};
}

}  // namespace

Grid read_grid(const std::string& text) {
  std::vector<std::string> words;
  std::istringstream stream(text + ' ');
  for (std::string word; std::getline(stream, word, ' ');) words.push_back(word);
  require(words.size() % 2 == 1, "a grid of points with counts between them");
  Grid grid{positive_decimal(words[0]).fraction()};
  for (std::size_t i = 1; i < words.size(); i += 2) {
    const Rational n = Decimal(words[i]).fraction(), start = grid.back(),
                   end = Decimal(words[i + 1]).fraction();
    require(n >= 1 && is_whole(n) && start < end, "a grid that increases, with whole counts");
    limit(n + grid.size() <= 2001, "2000 panels");
    for (long k = 1; k <= n; ++k) grid.emplace_back(start + (end - start) * k / n);
  }
  return grid;
}

Setting::Setting(StepView& step)
    : H(number(step.assumed("rh-height").numbers.at("H"))),
      M(step.assumed("explicit-formula-chj").number("M")) {
  const Assumption &count = step.assumed("zero-count"), &sum = step.assumed("zero-sum");
  require(step.range.from.L >= 40, "L0 >= 40");
  require(at_most(Decimal("3"), sum.numbers.at("T0")), "T0 >= 3");
  S0 = sum.number("S0");
  kappa = 1 / (2 * Interval::pi()) +
          (count.number("q1") + count.number("q2") + count.number("q3")) / sum.number("T0");
  for (const Assumption* a : step.all_assumed("zero-free-region"))
    regions.push_back({a->id, a->formula, a->range});
  for (const Assumption* a : step.all_assumed("zero-free")) {
    regions.push_back(
        {a->id, number(1) / (number(a->numbers.at("R")) * letter("u")), {Point(number(3)), Point()}});
  }
  for (const Assumption* a : step.all_assumed("density-estimate")) {
    tables.push_back(
        {{a->formula, a->numbers.at("low").fraction(), a->numbers.at("high").fraction(), a->number("Td")}});
  }
  for (const Assumption* a : step.all_assumed("zero-density")) tables.push_back(rows_of(*a));
}

void Setting::start_at_H() {
  for (Region& region : regions) {
    if (region.heights.from <= H) region.heights.from = Point(number(1));
  }
}

void Setting::take_start(StepView& step) {
  if (!step.params.contains("start")) return;
  require(step.param("start") == "H", "`start` to be H");
  start_at_H();
}

Interval Setting::N(const Rational& sigma, const Rational& tau) {
  Interval least;
  for (const auto& rows : tables) {
    const auto after =
        std::ranges::partition_point(rows, [&](const Estimate& row) { return row.low <= sigma; });
    if (after == rows.begin()) continue;
    const Estimate& e = *std::prev(after);
    Values known{{letter("sigma"), Interval(std::min(sigma, e.high))},
                 {letter("T"), max(exp(Interval(tau)), e.Td)}};
    if (!strict_.contains(e.count)) strict_[e.count] = strictly(e.count);
    const Interval value = evaluate(strict_[e.count], known);
    if (value.bounded()) least = least.defined() ? min(least, value) : value;
  }
  require(least.defined(), "a density estimate wherever one is needed");
  return least;
}

std::vector<Interval> Setting::floors(const Grid& grid, const Interval& L, const Interval& delta) const {
  require_start(grid);
  std::vector<Interval> result;
  for (std::size_t k = 0; k + 1 < grid.size(); ++k) result.emplace_back(Interval(grid[k]).lower());
  for (const Region& region : regions) {
    const auto [first, end] = served(region, grid);
    const Expr u = letter("u"), slope = derivative(region.width, u);
    Interval a, W_a, dW_a;
    for (auto point = first; point != end; ++point) {
      const Interval b(*point);
      Values known{{u, b}};
      const Interval eta = evaluate(region.width, known), d_eta = evaluate(slope, known);
      const Interval W_b = b + L * eta, dW_b = 1 + L * d_eta;
      if (point != first) {
        Interval& floor = result[static_cast<std::size_t>(point - grid.begin()) - 1];
        const Interval tangents = max(W_a + min(0, dW_a) * (b - a), W_b - max(0, dW_b) * (b - a));
        if (tangents.bounded()) floor = max(floor, tangents.lower());
        if (eta >= delta && d_eta <= 0) floor = Interval::infinity();
      }
      a = b;
      W_a = W_b;
      dW_a = dW_b;
    }
  }
  return result;
}

std::vector<Interval> Setting::clearances(const Grid& grid) const {
  require_start(grid);
  std::vector<Interval> result(grid.size() - 1, Interval(0));
  for (const Region& region : regions) {
    const auto [first, end] = served(region, grid);
    if (first == end) continue;
    const Expr u = letter("u"), slope = derivative(region.width, u);
    for (auto b = std::next(first); b != end; ++b) {
      Values known{{u, Interval(*b)}};
      const Interval eta = evaluate(region.width, known);
      Interval& clearance = result[static_cast<std::size_t>(b - grid.begin()) - 1];
      if (eta.bounded() && evaluate(slope, known) <= 0) clearance = max(clearance, eta.lower());
    }
  }
  return result;
}

}  // namespace recheck
