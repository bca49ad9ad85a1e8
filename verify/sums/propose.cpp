#include "verify/sums/propose.hpp"

#include <optional>

#include "verify/sums/fit.hpp"

namespace pntcert {
namespace {

Params naming(const Summation& sum, Params others = {}) {
  others["sum"] = Expr::prime(sum.function()).text();
  return others;
}

Between remainder_in(const Node* node, const Summation& sum) {
  return Between::of(node->inequality().statement, sum.remainder());
}

}  // namespace

const Node* propose_computed_remainder(NodePool& pool, const Summation& sum, const Point& x) {
  if (!(x <= Point::at(largest_computed_remainder))) return nullptr;
  // The room, in the last digit but one, lets a checker that adds up in hardware floats agree.
  constexpr int digits = 11;
  const Ball value = sum.remainder_at(x);
  const Ball room = (abs(value) + 1) / pow(Ball(10), digits - 1);
  const Decimal lower = Decimal::round_down(value - room, digits);
  const Decimal upper = Decimal::round_up(value + room, digits);
  return add_between(pool, "computed-remainder", {x, x},
                     naming(sum, {{"lower", lower.text()}, {"upper", upper.text()}}), {}, sum.remainder(),
                     {Expr::number(lower), Expr::number(upper)});
}

const Node* propose_crude_remainder(NodePool& pool, const Summation& sum, const Point& x) {
  return add_between(pool, "crude-remainder", {x, x}, naming(sum), {}, sum.remainder(),
                     {-sum.crude_bound(), sum.crude_bound()});
}

const Node* propose_partial_summation(NodePool& pool, const Summation& sum, Direction direction,
                                      const Node* base, const Node* start, const Range& range) {
  const Passage passage{sum, direction, between_of(base),
                        start != nullptr ? std::optional(remainder_in(start, sum)) : std::nullopt, range};
  // A formula or a weight may be of a form that the fit does not take.
  const std::optional<Between> found = if_possible([&] { return fit_remainder(passage); });
  if (!found) return nullptr;
  const Between& bounds = *found;
  std::vector<const Node*> uses{base};
  if (start != nullptr) uses.push_back(start);
  const Params params{{"direction", direction == Direction::forward ? "forward" : "backward"},
                      {"lower", bounds.lower.text()},
                      {"upper", bounds.upper.text()}};
  return add_between(pool, "partial-summation", range, naming(sum, params), uses, sum.remainder(), bounds);
}

const Node* propose_sum(NodePool& pool, const Summation& sum, const Node* base, const Node* remainder,
                        const Range& range) {
  if (remainder == nullptr) return nullptr;
  return add_between(pool, "sum-from-remainder", range, naming(sum), {base, remainder},
                     Expr::prime(sum.function()),
                     sum.sum_between(between_of(base), remainder_in(remainder, sum)));
}

}  // namespace pntcert
