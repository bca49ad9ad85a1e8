// Balls as pairs of decimal strings, rounded outward: the only form in which the commands print a number
// that is not exact.
#pragma once

#include <optional>
#include <string>

#include "core/language/point.hpp"

namespace pntcert::results {

struct Enclosure {
  std::string lower;  // may be "-inf"
  std::string upper;  // may be "inf"

  // "[lower, upper]", or the one number.
  std::string text() const;
};

// With at most `digits` significant digits. `exact` is the value itself where that is known, and gives equal
// ends if it has so few.
Enclosure enclose(const Ball& value, int digits, const std::optional<Rational>& exact = std::nullopt);
// Of log x; both ends are "inf" for infinity.
Enclosure enclose_log(const Point& point, int digits);

// A decimal, exactly, with an exponent in place of a long run of zeros: "3e12".
std::string short_text(const Rational& decimal);

}  // namespace pntcert::results
