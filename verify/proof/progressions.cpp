#include "verify/proof/progressions.hpp"

#include <optional>

#include "certs/rules/progressions/rules.hpp"
#include "core/base/errors.hpp"
#include "verify/proof/prime_powers.hpp"

namespace pntcert {
namespace {

Params term_in_class(const PrimeFunction& f) { return {{"term", Expr::prime(f).text()}}; }

}  // namespace

std::vector<const Node*> propose_progression_bounds(NodePool& pool, const InputSet& inputs,
                                                    const PrimeFunction& f) {
  std::vector<const Node*> found;
  for (const Assumption& family : inputs.assumptions) {
    if (const std::optional<Inequality> bound = progression_bound(family, f))
      found.push_back(pool.add({"progression", bound->range, term_in_class(f), {}, {&family}, *bound}));
  }
  return found;
}

const Node* propose_part_of_sum(NodePool& pool, const PrimeFunction& f, const Node* whole) {
  return add_between(pool, "part-of-sum", whole->range, term_in_class(f), {whole}, Expr::prime(f),
                     {0, between_of(whole).upper});
}

const Node* propose_psi_in_class(NodePool& pool, const PrimeFunction& f, const Node* theta,
                                 const Node* powers, const Range& range) {
  require(theta != nullptr && powers != nullptr, "a bound is missing", Cause::missing_bound);
  return add_between(pool, "psi-in-class", range, term_in_class(f), {theta, powers}, Expr::prime(f),
                     psi_in_class_between(between_of(theta), between_of(powers).upper));
}

}  // namespace pntcert
