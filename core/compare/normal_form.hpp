// From an expression to a quotient of two Sums. Every step is an identity. Cancelling can hide a pole or the
// logarithm of a negative number, so a step that needs a sign records it, and the quotient stands for the
// expression only where all those conditions hold. Sizes of terms only choose between identities.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>

#include "core/compare/algebra.hpp"
#include "core/language/operators.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert::symbolic {

struct Quotient {
  Sum top;
  Sum bottom = constant(1);
};

class NormalForm {
 public:
  // `start` is the least log x of interest.
  NormalForm(Algebra& algebra, Ball start) : algebra_(algebra), start_(std::move(start)) {}

  // A letter is a constant of which nothing is known. Refuses a function of the primes.
  const Quotient& of(const Expr& expr);

  // For all the expressions so far.
  const std::set<Sum>& must_be_positive() const { return positive_; }
  const std::set<Sum>& must_be_nonzero() const { return nonzero_; }
  // The deepest iterated logarithm of x that they hold, which must be positive too.
  std::size_t log_depth() const { return log_depth_; }
  void forget();

 private:
  // A Sum as leader * rest, where the leader is the smooth monomial that is largest far out.
  struct Factored {
    Sum leader;
    Sum rest;
  };
  // A Sum as lead * (1 + u), where the lead is one positive term and u is small.
  struct NearLead {
    Sum lead;
    Sum u;
  };

  // normal_form.cpp: the operations of a field.
  Quotient find(const Expr& expr);
  Quotient signed_sum(const Expr& expr);
  void require_defined(const Expr& expr);
  Quotient multiply(const Quotient& a, const Quotient& b);
  Quotient reciprocal(const Quotient& a);
  Quotient power(const Quotient& base, const Rational& exponent);
  Sum flatten(const Quotient& a);
  bool is_positive_term(const Sum& a) const;

  // functions.cpp
  Sum real_power(const Sum& a, const Rational& exponent);
  Sum power_of_term(const Sum& term, const Rational& exponent);
  Sum logarithm(const Sum& a);
  Sum logarithm_of_term(const Sum& term);
  Sum exponential(const Sum& a);
  Sum absolute(const Sum& a);
  Sum call(const Expr& expr);
  std::optional<Sum> at_infinity(const Expr& expr);

  // expansion.cpp
  Factored factor(const Sum& a);
  bool is_small(const Sum& a);
  bool fades(const Monomial& monomial);
  std::optional<NearLead> near_lead(const Sum& a);
  Sum taylor(Kind kind, const Sum& u, const Rational& p = 0);
  Sum gathered(const Sum& a, const Sum& u);

  // Order 1 expands only what most claims need, and is the cheapest.
  bool is_deep() const { return algebra_.order() > 1; }

  Algebra& algebra_;
  Ball start_;
  std::map<std::string, std::size_t> letters_;
  std::unordered_map<const void*, std::pair<Expr, Quotient>> forms_;
  std::map<std::pair<const Expansion*, Sum>, Sum> series_;
  std::set<Sum> positive_;
  std::set<Sum> nonzero_;
  std::size_t log_depth_ = 1;
};

}  // namespace pntcert::symbolic
