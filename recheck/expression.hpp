// What a certificate writes as text: decimals, expressions and statements in the plain language of
// docs/language.md, and the points and ranges of docs/certificates.md.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "interval.hpp"

namespace recheck {

// digits * 10^exponent, with no zero at either end of the digits, so that equal values have equal fields.
struct Decimal {
  explicit Decimal(const std::string& text = "0");
  bool operator==(const Decimal&) const = default;

  std::string text() const;
  Interval value() const { return Interval(text()); }
  // Absent if the fraction would be very long.
  std::optional<Rational> exact() const;
  Rational fraction() const;

  int sign = 0;
  std::string digits;
  long exponent = 0;
};

Decimal positive_decimal(const std::string& text);
// Of two positive decimals.
bool at_most(const Decimal& a, const Decimal& b);
// A decimal, or a quotient of two.
Rational exact_number(const std::string& text);
// Absent if it is irrational, undefined or very long.
std::optional<Rational> exact_power(const Rational& base, const Rational& exponent);
// Charges for the work on a fraction, and says whether it is short enough to go on with.
bool is_short(const Rational& q);

struct Node;
using Expr = std::shared_ptr<const Node>;

struct Node {
  // One of + - * / ^ neg, the name of a function, x, or "const" for a leaf whose `name` tells it from others.
  std::string op;
  std::vector<Expr> args;
  std::string name;
  int depth = 1;
  // A part without x and without pi(.), theta(.) or psi(.) is evaluated as it is built.
  bool constant = false;
  Interval value;
  std::optional<Rational> exact;
};

Expr node(const std::string& op, std::vector<Expr> args = {});
Expr leaf(const std::string& name, const Interval& value, const std::optional<Rational>& exact = {});
Expr leaf(const Rational& q);
Expr leaf(const Decimal& d);

// Equal just for equal trees.
std::string spelling(const Expr& e);
// `f` stands for the one prime-counting function.
Interval evaluate(const Expr& e, const Interval& x, const Interval& f = {});
// At single points. It may err where a divisor or an argument is within rounding of 0, so it only ever
// rejects.
bool seems_undefined(const Expr& e, const Interval& x, const Interval& f = {});
Expr substitute(const Expr& e, const Expr& x, const Expr& f);
// The sign of a - b for two constants, if it can be told.
std::optional<int> order(const Expr& a, const Expr& b);
bool is_counting(const std::string& op);

struct Link {
  Expr small, large;
  bool strict = false;
};

struct Statement {
  explicit Statement(const std::string& text);
  // "psi", "theta", "pi", or empty if it holds none. Rejects more than one, or an argument other than x.
  std::string function() const;
  // The links, with E_psi, E_theta and E_pi written out.
  std::vector<Link> written_out() const;

  std::vector<Link> links;
  bool rising = true;  // written with < and <=
  std::string key;     // equal just for the same statement
};

Expr read_formula(const std::string& text, const std::vector<std::string>& letters);

struct Point {
  Point() = default;  // infinity
  explicit Point(const std::string& text);
  bool infinite() const { return !x; }
  Point root() const;

  Expr x;
  Interval L;  // undefined at infinity
  std::optional<Rational> exact_L;
};

// Both say "certainly".
bool operator<=(const Point& a, const Point& b);
bool operator<(const Point& a, const Point& b);
inline bool same(const Point& a, const Point& b) { return a <= b && b <= a; }

struct Range {
  Point from, to;
  bool contains(const Range& part) const { return from <= part.from && part.to <= to; }
};

Range read_range(const std::string& from, const std::string& to);
bool cover(std::vector<const Range*> parts, const Range& whole);

}  // namespace recheck
