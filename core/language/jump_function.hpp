// What the rest of the program may know of a function that jumps. The sieve, the walk, the rules and the
// printers ask only these questions, so a new function is a new class, and a place in the parser. Nothing
// that a proof could rest on has a default that would be false of some sum.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/language/expr.hpp"
#include "core/language/support.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

// That a function never falls, that it never rises, or neither.
enum class Trend { rising, falling, unknown };

// The parameters of a function, as it is written: head(t; q, a), or head(summand, index <= t; q, a).
struct Spelling {
  std::string head;
  std::string summand{};
  std::string index{};
  Residue residue{};
};

// The function is the integral of t^r log(t)^m against `base`.
struct ByParts {
  PrimeFunction base;
  Rational r;
  long m;
};

// Bounds that need no assumption and no sieve, for arguments from `start` on.
struct ElementaryBounds {
  static constexpr std::uint64_t start = 1 << 20;

  Expr lower;
  Expr upper;
};

class JumpSum;

class JumpFunction {
 public:
  JumpFunction(const JumpFunction&) = delete;
  JumpFunction& operator=(const JumpFunction&) = delete;
  virtual ~JumpFunction() = default;

  const Spelling& spelling() const { return spelling_; }
  const std::string& name() const { return name_; }
  std::string text(const std::string& argument) const;
  // What stands under its sum or product sign, if it is written with one, in Expr::bound(index).
  virtual std::optional<Expr> summand() const { return std::nullopt; }
  // The same function over the jumps in one residue class, if it has such a form.
  virtual std::optional<PrimeFunction> in_class(const Residue& /*residue*/) const { return std::nullopt; }

  virtual Trend trend() const = 0;
  // Whether all its values are whole numbers.
  virtual bool is_whole() const = 0;
  // The function itself, or the count whose inverse it is.
  virtual const JumpSum& sum() const = 0;
  // Whether its value at t is the place of the t-th jump of `sum`. Then t must be whole, and at least 1.
  bool is_inverse() const;

  // A smooth function that it is asymptotic to, where one is at hand, and the unit of its error E_f.
  virtual std::optional<Expr> main_term(const Expr& t) const = 0;
  virtual std::optional<Expr> error_scale(const Expr& /*t*/) const { return std::nullopt; }
  virtual std::optional<ElementaryBounds> elementary_bounds(const Expr& /*t*/) const { return std::nullopt; }
  // The function whose bounds give bounds on this one.
  virtual std::optional<PrimeFunction> derived_from() const = 0;
  virtual std::optional<ByParts> by_parts() const { return std::nullopt; }

 protected:
  explicit JumpFunction(Spelling spelling);

 private:
  Spelling spelling_;
  std::string name_;
};

// A sum of summands over the jumps up to t, or the exponential of one. It is defined for all real t. The
// summand at a prime, or at an integer of a sum over all of them, is a smooth weight w there. At p^m it is
// w(p^m)/m.
class JumpSum : public JumpFunction {
 public:
  bool is_whole() const final { return whole_power().has_value(); }
  const JumpSum& sum() const final { return *this; }

  virtual Support support() const = 0;
  virtual Ball weight(const Ball& t) const = 0;
  // The first Taylor coefficients of w, at every point of the ball.
  virtual std::vector<Ball> taylor(const Ball& at, long count) const = 0;
  // What `joined` takes for this jump, as a constant expression.
  virtual Expr written(const Jump& jump) const = 0;
  // The r >= 0 of a plain sum of t^r with no higher powers, and whether w is log t. The sieve records the
  // sums of 1 and of log t themselves.
  virtual std::optional<long> whole_power() const { return std::nullopt; }
  virtual bool is_logarithm() const { return false; }

  // How the summands make the value. A product overrides all of these.
  virtual long empty_value() const { return 0; }
  virtual Ball after_sum(const Ball& before, const Ball& summands) const { return before + summands; }
  virtual Ball after_jump(const Ball& before, const Jump& jump) const { return before + summand_at(jump); }
  // The change at a prime t, from a value in `before`, which need not be finite. The change at a higher power
  // t lies between 0 and half of this.
  virtual Ball step(const Ball& /*before*/, const Ball& t) const { return weight(t); }
  virtual Expr joined(const Expr& a, const Expr& b) const { return a + b; }

  Ball summand_at(const Jump& jump) const;

 protected:
  using JumpFunction::JumpFunction;
};

}  // namespace pntcert
