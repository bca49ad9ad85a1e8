// An exact value of x, or infinity, and the closed ranges between two of them. Ranges meet at points such
// as 10^19 and exp(20000), and balls cannot prove equality, so a point keeps its exact form for comparing.
#pragma once

#include <compare>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/language/expr.hpp"
#include "core/numbers/ball.hpp"
#include "core/numbers/decimal.hpp"

namespace pntcert {

class Point {
 public:
  // A constant expression of at least 2, with no prime-counting function in it. Throws InputError.
  explicit Point(const Expr& expr);
  // The same from 0 on. The theorems hold from 2, so only a claim and the rules that ask the primes take one.
  static Point from_zero(const Expr& expr);
  static Point parse_from_zero(std::string_view text);
  static Point infinity() { return {}; }
  // "inf", or such an expression in the language of core/language/parse.hpp.
  static Point parse(std::string_view text);
  static Point at(const Rational& x) { return Point(Expr::number(x)); }
  static Point at_log(const Decimal& log_x) { return Point(exp(Expr::number(log_x))); }

  bool is_infinite() const { return !data_; }
  // Also true of a point too near 2 to tell, so a rule may only refuse on it.
  bool is_below_two() const;
  const std::string& text() const;
  // These refuse infinity.
  const Expr& expr() const;
  const std::optional<Rational>& exact() const;
  Ball x() const;
  Ball log_x() const;  // not finite at 0
  // For guesses and messages only. Infinity gives infinity.
  double approximate_log() const;

  // Unordered, so that <, <= and == are all false, if the two can neither be told apart nor shown equal.
  std::partial_ordering operator<=>(const Point& other) const;
  bool operator==(const Point& other) const { return std::is_eq(*this <=> other); }

 private:
  struct Data;
  Point() = default;
  const Data& finite() const;

  std::shared_ptr<const Data> data_;
};

struct Range {
  Point from;
  Point to;

  // Throws InputError unless `from` is finite and at most `to`.
  static Range checked(const Point& from, const Point& to);
  bool contains(const Range& other) const { return from <= other.from && other.to <= to; }
  bool contains(const Point& point) const { return from <= point && point <= to; }
  std::string text() const;
};

// The first part of `whole` that the pieces, in any order, are not shown to cover.
std::optional<Range> first_uncovered(const Range& whole, std::vector<Range> pieces);

}  // namespace pntcert
