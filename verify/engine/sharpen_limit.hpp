// The last value on a scale of decimals at which a family of claims is proved. Each trial is an ordinary
// attempt, and provability need not be monotone, so a limit is checked before it is called one: the full
// engine must fail on the next value, and the quick trial on the rounder values beyond it.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "verify/engine/sharpen.hpp"

namespace pntcert {

// The decimals of a given number of digits, numbered in order, with 0 at 0.
class Scale {
 public:
  explicit Scale(int digits) : digits_(digits), unit_(Decimal(1).shifted(digits - 1).rational()) {}

  Decimal operator[](const Rational& index) const;
  // Of a decimal with at most that many digits.
  Rational index_of(const Decimal& value) const;
  bool contains(const Rational& index) const;
  // The steps from 1 to 2.
  const Rational& unit() const { return unit_; }
  // The index of the shortest decimal from `low` to `high`.
  Rational roundest(const Rational& low, const Rational& high) const;

 private:
  static constexpr long decades = 8000;  // on each side of 1

  int digits_;
  Rational unit_;
};

struct Family {
  // Nothing where the value makes no claim.
  std::function<std::optional<ClaimText>(const Decimal& value)> claim;
  // For a message.
  std::function<std::string(const Decimal& value)> describe = &Decimal::text;
  // The last index from the first towards the second that no pole separates from the first.
  std::function<Rational(const Rational& from, const Rational& to)> before_pole{};
  // Whether a trial may be made. One that may not counts as failed.
  std::function<bool(const ClaimText& claim)> is_affordable{};
};

class LimitSearch {
 public:
  LimitSearch(Engine& engine, const Inputs& inputs, const Scale& scale, Family family);

  bool works(const Rational& index);
  // Takes ever longer strides in the direction, +1 or -1, to the first index at which `works` changes.
  std::optional<Rational> first_change(const Rational& from, int direction, Rational stride);
  // From an index that works, in the direction in which the claim gets stronger. Nothing if it never fails.
  std::optional<Sharpened> limit(Rational good, int direction, const Rational& stride);

 private:
  // What the whole engine makes of a value: a decision, or else why there is none.
  struct Judgement {
    std::optional<Decision> decision{};
    std::string obstacle{};

    bool is(Verdict verdict) const { return decision && decision->verdict() == verdict; }
  };

  Judgement judge(const Rational& index);
  std::optional<Rational> first_failure(Rational good, int direction, const Rational& stride);
  std::optional<Rational> rounder_that_works(const Rational& bad, int direction);

  Engine& engine_;
  const Inputs& inputs_;
  Scale scale_;
  Family family_;
  std::map<Rational, bool> tried_;
  // The quick trial and the engine have disagreed, so only the engine is asked.
  bool is_thorough_ = false;
};

}  // namespace pntcert
