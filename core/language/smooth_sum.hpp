// A sum or product of any smooth summand. Its weight is an expression, and all else follows from the table of
// operators. It is defined wherever the summand is at each index so far, which need not be everywhere.
#pragma once

#include <cstdint>

#include "core/language/jump_function.hpp"

namespace pntcert {

struct SmoothForm {
  bool is_product = false;
  Expr summand;  // as in BigOperator. It is Lambda(n) times a smooth factor if the support has higher powers.
  Support support;
  std::uint64_t after = 0;  // the indices up to this one are left out
};

PrimeFunction smooth_sum(const SmoothForm& form);
// False of one that may be undefined at a real argument.
bool is_defined_everywhere(const PrimeFunction& f);

}  // namespace pntcert
