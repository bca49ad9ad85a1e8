// psi(x) in about x^(2/3) operations, after Deleglise and Rivat, Computing psi(x), Math. Comp. 67 (1998).
// With F(y) the sum of mu(l) floor(y/l) over l <= u, which is 1 for 1 <= y <= u,
//
//     psi(x) = sum_{l <= u} mu(l) log floor(x/l)!  -  sum_{n <= x/u} Lambda(n) (F(x/n) - 1).
//
// The weights F(x/n) - 1 are exact integers, so only the logarithms round. docs/rules/values.md has the
// proof.
#pragma once

#include <cstdint>
#include <functional>

#include "core/numbers/ball.hpp"

namespace pntcert {

// Any choice gives psi(x), and only the time depends on it.
struct PsiPlan {
  std::uint64_t u = 1;
  // F(x/n) is summed term by term for n up to this, and sieved for larger n.
  std::uint64_t last_summed = 1;
  // The most values of F that one task sieves.
  std::uint64_t table_length = 1;

  static PsiPlan best_for(std::uint64_t x);
};

// psi(x) for 1 <= x <= 10^19, on all cores. It loses fewer than 32 bits of the working precision. `advance`
// is called from any thread with the share of the work that has just been done, and may throw.
Ball psi_by_identity(std::uint64_t x, const PsiPlan& plan, const std::function<void(double)>& advance);

}  // namespace pntcert
