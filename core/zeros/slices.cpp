#include "core/zeros/slices.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>

#include "core/base/errors.hpp"
#include "core/zeros/count_rates.hpp"
#include "core/zeros/density_cell.hpp"

namespace pntcert {
namespace {

// D, by Lemma 3.
Ball layer(CountRates& rates, const Slice& slice) {
  std::optional<Ball> least;
  for (const CountRate& rate : rates.at(slice.depth, slice.lowest)) {
    if (!certainly_lt(rate.theta, 1)) continue;
    const Ball total = rate.C / (1 - rate.theta);
    least = least ? min(*least, total) : total;
  }
  if (!least) throw Refusal("no density estimate with a rate below 1 applies at a depth");
  return exp(-slice.lowest) * *least;
}

}  // namespace

Ball near_sum(const ZeroFacts& facts, const std::vector<Slice>& slices, const Ball& L) {
  require(slices.back().depth <= Rational(1, 2), "the depths must be at most 1/2");
  CountRates rates(facts.estimates);
  Ball decay = exp(-Ball(slices.front().depth) * L), sum;
  for (std::size_t j = 1; j < slices.size(); ++j) {
    const Ball next = exp(-Ball(slices[j].depth) * L);
    sum += (decay - next) * layer(rates, slices[j]);
    decay = next;
  }
  return sum + decay * layer(rates, slices.back());
}

bool has_half_plane(const ZeroFacts& facts, const Rational& depth) {
  return facts.H >= 1 && std::ranges::any_of(facts.regions, [&](const Region& region) {
           const std::optional<Rational> width = exact_formula(region.width);
           return width && *width >= depth && holds_above(region, facts.H);
         });
}

Ball power_constant(const ZeroFacts& facts, const std::vector<Rational>& depths, const Point& from) {
  require_explicit_formula_from(from);
  require(has_half_plane(facts, depths.front()), "a half-plane from H on must reach the first depth");
  const Ball L = from.log_x(), first(depths.front()), spread(depths.back() - depths.front());
  require(certainly_ge(spread * L, 2), "the depths must span at least 2/log(x)");
  const Ball log_H = log(Ball(facts.H));
  std::vector<Slice> slices;
  slices.reserve(depths.size());
  for (const Rational& depth : depths) slices.push_back({.depth = depth, .lowest = log_H});
  const Ball near = near_sum(facts, slices, L) * exp(first * L);
  const Ball far = plain_reciprocal_sum(facts.count, L / 2) * exp(-spread * L);
  return 2 * (near + far) + Ball(facts.M) * L * exp(1 + first * L - L / 2);
}

Statement power_statement(const Rational& A, const Rational& depth) {
  return {Expr::error(PrimeFunction::psi), Relation::less_equal,
          Expr::number(A) * pow(Expr::x(), Expr::number(-depth))};
}

}  // namespace pntcert
