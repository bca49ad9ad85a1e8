#include "core/compare/series.hpp"

#include <utility>
#include <vector>

#include "core/language/scaling.hpp"

namespace pntcert::symbolic {
namespace {

constexpr std::size_t series_degree = 9;
constexpr int most_series_cells = 64;
}  // namespace

bool positive_by_series(const Expr& expr, const Ball& from, const Ball& to, bool in_logs) {
  Taylor taylor;
  std::vector<std::pair<Ball, Ball>> cells{{from, to}};
  for (int count = 0; !cells.empty(); ++count) {
    if (count == most_series_cells) return false;
    const auto [low, high] = std::move(cells.back());
    cells.pop_back();
    const Ball cell = hull(low, high);
    const Ball middle = cell.middle();
    taylor.move_to(cell);
    const Expr s = in_logs ? Scaling(taylor).of(expr).s : expr;
    if (certainly_gt(taylor.coefficient(s, 0), 0)) continue;
    // The last coefficient is Lagrange's remainder, and belongs to some point of the cell.
    Ball value = 0;
    for (std::size_t k = 0; k <= series_degree && value.is_finite(); ++k) value = taylor.coefficient(s, k);
    if (value.is_finite()) {
      taylor.move_to(middle);
      if (certainly_le(taylor.coefficient(s, 0), 0)) return false;
      for (std::size_t k = series_degree; k-- > 0;)
        value = value * (cell - middle) + taylor.coefficient(s, k);
      if (certainly_gt(value, 0)) continue;
    }
    cells.insert(cells.end(), {{middle, high}, {low, middle}});
  }
  return true;
}

}  // namespace pntcert::symbolic
