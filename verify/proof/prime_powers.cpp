#include "verify/proof/prime_powers.hpp"

#include <utility>

#include "core/base/errors.hpp"
#include "core/sums/prime_powers.hpp"

namespace pntcert {

Between between_of(const Node* node) {
  const Envelope known = envelope_of(node->fact);
  require(known.lower && known.upper, "the bound lacks a side");
  return {known.lower.value().bound, known.upper.value().bound};
}

const Node* add_between(NodePool& pool, std::string rule, const Range& range, Params params,
                        std::vector<const Node*> uses, const Expr& quantity, const Between& bounds) {
  const Inequality fact{bounds.statement(quantity), range};
  return pool.add({std::move(rule), range, std::move(params), std::move(uses), {}, fact});
}

const Node* propose_both_sides(NodePool& pool, const Node* lower, const Node* upper, const Range& range) {
  if (lower == upper) return lower;
  const Envelope below = envelope_of(lower->fact);
  return add_between(pool, "both-sides", range, {}, {lower, upper}, Expr::prime(below.function),
                     {below.lower.value().bound, envelope_of(upper->fact).upper.value().bound});
}

const Node* propose_chebyshev(NodePool& pool, PrimeFunction f) {
  return add_between(pool, "chebyshev", {Point::at(2), Point::infinity()}, {{"function", name_of(f)}}, {},
                     Expr::prime(f), chebyshev_bounds());
}

const Node* propose_prime_powers(NodePool& pool, const Range& range,
                                 const std::function<const Node*(const Range& roots)>& psi) {
  std::vector<const Node*> uses;
  const Between bounds = psi_minus_theta_between(
      range, [&](const Range& roots) { return between_of(uses.emplace_back(psi(roots))); });
  return add_between(pool, "prime-powers", range, {}, uses, Expr::prime(PrimeFunction::psi_minus_theta),
                     bounds);
}

const Node* propose_psi_to_theta(NodePool& pool, const Node* psi, const Node* powers, const Range& range) {
  return add_between(pool, "psi-to-theta", range, {}, {psi, powers}, Expr::prime(PrimeFunction::theta),
                     theta_between(between_of(psi), between_of(powers)));
}

const Node* propose_product(NodePool& pool, const Node* reciprocals, const Range& range) {
  return add_between(pool, "mertens-product", range, {}, {reciprocals}, Expr::prime(PrimeFunction::product),
                     product_between(between_of(reciprocals)));
}

}  // namespace pntcert
