#include "core/language/jump_function.hpp"

#include <utility>

#include "core/base/errors.hpp"

namespace pntcert {
namespace {

std::string closing_of(const Residue& residue) {
  if (residue.is_everything()) return ")";
  return "; " + std::to_string(residue.modulus) + ", " + std::to_string(residue.value) + ")";
}

}  // namespace

JumpFunction::JumpFunction(Spelling spelling) : spelling_(std::move(spelling)), name_(spelling_.head) {
  if (!spelling_.summand.empty()) {
    // A sum over n differs from one over p even if the summands are the same.
    const bool shows_index =
        spelling_.index == "p" || (spelling_.index == "n" && spelling_.summand.starts_with("Lambda(n)"));
    name_ = shows_index ? name_ + "(" + spelling_.summand + closing_of(spelling_.residue) : text("x");
  } else if (!spelling_.residue.is_everything()) {
    name_ = text("x");
  }
}

std::string JumpFunction::text(const std::string& argument) const {
  const auto& [head, summand, index, residue] = spelling_;
  return head + "(" + (summand.empty() ? "" : summand + ", " + index + " <= ") + argument +
         closing_of(residue);
}

bool JumpFunction::is_inverse() const { return &sum() != this; }

Ball JumpSum::summand_at(const Jump& jump) const {
  const Ball at_a_prime = weight(jump.at);
  return jump.at == jump.prime ? at_a_prime : at_a_prime / jump.exponent();
}

std::strong_ordering PrimeFunction::operator<=>(const PrimeFunction& other) const {
  return function_ == other.function_ ? std::strong_ordering::equal : function_->name() <=> other->name();
}

bool PrimeFunction::operator==(const PrimeFunction& other) const { return std::is_eq(*this <=> other); }

const std::string& name_of(const PrimeFunction& f) { return f->name(); }

PrimeFunction prime_function_named(std::string_view name) {
  for (const PrimeFunction& f : {PrimeFunction::psi, PrimeFunction::theta, PrimeFunction::pi}) {
    if (name == name_of(f)) return f;
  }
  throw InputError(quoted_text(name) + " is not one of psi, theta and pi");
}

}  // namespace pntcert
