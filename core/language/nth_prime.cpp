// The n-th prime, as the inverse of pi.
#include "core/language/jump_function.hpp"

namespace pntcert {
namespace {

class NthPrime : public JumpFunction {
 public:
  NthPrime() : JumpFunction({.head = "prime"}) {}

  Trend trend() const override { return Trend::rising; }
  bool is_whole() const override { return true; }
  const JumpSum& sum() const override { return PrimeFunction::pi->sum(); }
  std::optional<Expr> main_term(const Expr& t) const override { return t * log(t); }
  std::optional<PrimeFunction> derived_from() const override { return PrimeFunction::pi; }
};

}  // namespace

const JumpFunction* lasting::nth_prime() {
  static const auto* const one = new NthPrime;
  return one;
}

}  // namespace pntcert
