// A function that jumps, as a value that is cheap to copy and to compare. What it is and does stands behind
// the interface of jump_function.hpp.
#pragma once

#include <compare>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace pntcert {

class JumpFunction;

class PrimeFunction {
 public:
  PrimeFunction() : PrimeFunction(psi) {}
  explicit PrimeFunction(std::shared_ptr<const JumpFunction> function) : function_(std::move(function)) {}
  // Of a function that lives as long as the program. Copies of it count no references.
  explicit PrimeFunction(const JumpFunction* lasting) : function_(std::shared_ptr<void>(), lasting) {}

  // The functions that theorems name. No node of an expression has psi - theta, which is spelled as the
  // difference. `product` is that of 1 - 1/p, and `nth_prime` is defined at whole numbers from 1 alone.
  static const PrimeFunction psi, theta, pi, psi_minus_theta, product, nth_prime;

  const JumpFunction* operator->() const { return function_.get(); }
  // Whether it is one of pi, theta and psi, which alone have an E_ function and step bounds.
  bool is_classical() const { return *this == psi || *this == theta || *this == pi; }
  // Two functions are the same if their names are.
  std::strong_ordering operator<=>(const PrimeFunction& other) const;
  bool operator==(const PrimeFunction& other) const;

 private:
  std::shared_ptr<const JumpFunction> function_;
};

// Each is defined beside its class.
namespace lasting {
const JumpFunction* psi();
const JumpFunction* theta();
const JumpFunction* pi();
const JumpFunction* psi_minus_theta();
const JumpFunction* product();
const JumpFunction* nth_prime();
}  // namespace lasting

inline const PrimeFunction PrimeFunction::psi{lasting::psi()};
inline const PrimeFunction PrimeFunction::theta{lasting::theta()};
inline const PrimeFunction PrimeFunction::pi{lasting::pi()};
inline const PrimeFunction PrimeFunction::psi_minus_theta{lasting::psi_minus_theta()};
inline const PrimeFunction PrimeFunction::product{lasting::product()};
inline const PrimeFunction PrimeFunction::nth_prime{lasting::nth_prime()};

// "psi", "psi - theta", "prime", or for example "sum(1/p)", "prod(1 - 1/p)" and "pi(x; 4, 3)".
const std::string& name_of(const PrimeFunction& f);
// Throws InputError for a name other than psi, theta and pi.
PrimeFunction prime_function_named(std::string_view name);

}  // namespace pntcert
