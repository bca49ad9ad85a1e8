#include "app/results/enclosure.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/limits.hpp"
#include "core/language/evaluate.hpp"

namespace pntcert::results {
namespace {

// Not below the exact ball `end`. A constant may be far larger or smaller than Decimal::round_up takes, so
// most of such an exponent is set aside.
std::string text_above(const Ball& end, int digits) {
  if (end.is_zero()) return "0";
  const double size = (log(abs(end)) / log(Ball(10))).approximate();
  if (!(std::abs(size) < limits::log_magnitude)) return "inf";
  const long set_aside = std::abs(size) < limits::literal_exponent ? 0 : static_cast<long>(size);
  return Decimal::round_up(end * pow(Ball(10), -set_aside), digits).shifted(set_aside).text();
}

std::string negated(const std::string& number) {
  if (number == "0") return number;
  return number.starts_with('-') ? number.substr(1) : "-" + number;
}

}  // namespace

std::string Enclosure::text() const { return lower == upper ? lower : "[" + lower + ", " + upper + "]"; }

Enclosure enclose(const Ball& value, int digits, const std::optional<Rational>& exact) {
  const Precision precision(std::max(working_precision(), 4L * digits + default_precision));
  const Ball ball = exact ? Ball(*exact) : value;
  if (!ball.is_finite()) return {"-inf", "inf"};
  if (exact) {
    const Decimal nearest = Decimal::round_up(ball.lower(), digits);
    const bool expands = std::abs(nearest.magnitude()) + digits < limits::literal_exponent;
    if (expands && nearest.rational() == *exact) return {nearest.text(), nearest.text()};
  }
  return {negated(text_above(-ball.lower(), digits)), text_above(ball.upper(), digits)};
}

Enclosure enclose_log(const Point& point, int digits) {
  if (point.is_infinite()) return {"inf", "inf"};
  if (point.exact() == Rational(0)) return {"-inf", "-inf"};
  return enclose(point.log_x(), digits, exact_value(log(point.expr())));
}

std::string short_text(const Rational& decimal) {
  std::string text = decimal.text();
  if (!decimal.is_integer() || !text.ends_with("000000") || text.find('e') != std::string::npos) return text;
  const Decimal value = Decimal::parse(text);
  return value.shifted(-value.magnitude()).text() + "e" + std::to_string(value.magnitude());
}

}  // namespace pntcert::results
