// Sums and products over primes, prime powers or integers, with any limits. Each is written out in terms that
// run up to one argument, so that nothing past the parser knows of other limits.
#pragma once

#include <optional>
#include <string>

#include "core/language/jump_function.hpp"

namespace pntcert {

constexpr const char* lambda_letter = "Lambda(n)";

struct Limit {
  Expr at;
  bool is_open = false;
};

struct BigOperator {
  bool is_product = false;
  Expr summand;       // in Expr::bound(index) and, for n, Expr::bound(lambda_letter)
  std::string index;  // "p" or "n"
  std::optional<Limit> lower{};
  Limit upper;

  // Throws an InputError that lists the supported forms.
  Expr written_out() const;
};

[[noreturn]] void unsupported_sum();

}  // namespace pntcert
