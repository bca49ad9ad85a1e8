// What stands under a sum or product sign, as an expression in the letters "p", "n" and "Lambda(n)".
#pragma once

#include <string>

#include "core/language/jump_function.hpp"

namespace pntcert {

constexpr const char* lambda_letter = "Lambda(n)";

// The sum, or the product, of `summand` over the letter `index`. Both throw unsupported_sum().
PrimeFunction sum_of(const Expr& summand, const std::string& index, const Residue& residue = {});
PrimeFunction product_of(const Expr& factor, const std::string& index);
// Throws an InputError that lists the supported forms.
[[noreturn]] void unsupported_sum();

}  // namespace pntcert
