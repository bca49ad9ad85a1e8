// What the special functions share. Arb's hypergeometric functions lose accuracy where they pass from one
// expansion to another and on wide arguments. So each function raises the precision until its result is
// accurate, and uses monotonicity or a bound on its derivative for a wide ball.
#pragma once

#include "core/base/work.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// The functions are past every limit on magnitudes long before this argument.
inline bool is_tame(const Ball& a) { return certainly_lt(abs(a), pow(Ball(2), 64)); }

// `terms` is about the length of the function's series, for the budget of work.
template <class Function>
Ball accurately(long terms, const Function& at_working_precision) {
  const long wanted = working_precision();
  Ball result;
  for (long bits = wanted + 16; bits <= 16 * wanted; bits *= 2) {
    work::spend(15 * terms, bits);
    const Precision precision(bits);
    result = at_working_precision();
    if (result.is_finite() && result.accuracy() >= wanted - 8) break;
  }
  return result;
}

}  // namespace pntcert
