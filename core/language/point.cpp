#include "core/language/point.hpp"

#include <algorithm>
#include <limits>

#include "core/base/errors.hpp"
#include "core/base/work.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"

namespace pntcert {

struct Point::Data {
  Expr expr;
  std::string text;
  std::optional<Rational> exact;
  std::optional<Rational> exact_log;
  Ball log_x;
  work::Held held{sizeof(Data) + static_cast<std::size_t>(exact.value_or(exact_log.value_or(0)).bits() / 8)};
};

namespace {

constexpr long finest_comparison = 4096;  // bits

// A point lives as long as its certificate, so a few characters must not come to hold megabytes.
std::optional<Rational> short_exact_value(const Expr& expr) {
  const std::optional<Rational> value = exact_value(expr);
  return value && value->bits() <= finest_comparison ? value : std::nullopt;
}

Ball log_of(const Expr& expr, const std::optional<Rational>& exact,
            const std::optional<Rational>& exact_log) {
  if (exact_log) return Ball(*exact_log);
  if (exact) return log(Ball(*exact));
  const Precision precision(2 * working_precision());
  return log(evaluate(expr));
}

}  // namespace

Point::Point(const Expr& expr) : Point(from_zero(expr)) {
  if (is_below_two())
    throw InputError("x = " + quoted_text(text()) + " is not at least 2, where the engine's range starts");
}

Point Point::from_zero(const Expr& expr) {
  if (expr.contains(Op::x) || expr.contains(Op::letter) || expr.contains(Op::bound) || expr.has_primes()) {
    throw InputError(quoted_text(expr.text()) +
                     " is not a constant made of numbers and elementary functions");
  }
  check_constants(expr);
  const std::optional<Rational> exact = short_exact_value(expr);
  const std::optional<Rational> exact_log = short_exact_value(log(expr));
  const Ball log_x = log_of(expr, exact, exact_log);
  if (!(exact ? *exact >= 0 : log_x.is_finite()))
    throw InputError(quoted_text(expr.text()) + " is not at least 0, where ranges start");
  Point point;
  point.data_ = std::shared_ptr<const Data>(new Data{expr, expr.text(), exact, exact_log, log_x});
  return point;
}

Point Point::parse_from_zero(std::string_view text) {
  return text == "inf" ? infinity() : from_zero(parse_expression(text));
}

bool Point::is_below_two() const {
  return data_ && !(data_->exact ? *data_->exact >= 2 : certainly_ge(data_->log_x, log(Ball(2))));
}

Point Point::parse(std::string_view text) {
  return text == "inf" ? infinity() : Point(parse_expression(text));
}

const Point::Data& Point::finite() const {
  require(!is_infinite(), "the range must be finite");
  return *data_;
}

const std::string& Point::text() const {
  static const std::string inf = "inf";
  return data_ ? data_->text : inf;
}

const Expr& Point::expr() const { return finite().expr; }

const std::optional<Rational>& Point::exact() const { return finite().exact; }

Ball Point::x() const { return exact() ? Ball(*exact()) : exp(log_x()); }

Ball Point::log_x() const {
  const Data& data = finite();
  return working_precision() <= default_precision ? data.log_x
                                                  : log_of(data.expr, data.exact, data.exact_log);
}

double Point::approximate_log() const {
  constexpr double infinite = std::numeric_limits<double>::infinity();
  if (!data_) return infinite;
  return data_->log_x.is_finite() ? data_->log_x.approximate() : -infinite;
}

std::partial_ordering Point::operator<=>(const Point& other) const {
  if (data_ == other.data_) return std::partial_ordering::equivalent;
  if (!data_ || !other.data_) return data_ ? std::partial_ordering::less : std::partial_ordering::greater;
  if (data_->exact && other.data_->exact) return *data_->exact <=> *other.data_->exact;
  if (data_->exact == 0) return std::partial_ordering::less;
  if (other.data_->exact == 0) return std::partial_ordering::greater;
  if (data_->exact_log && other.data_->exact_log) return *data_->exact_log <=> *other.data_->exact_log;
  if (text() == other.text()) return std::partial_ordering::equivalent;
  for (long bits = default_precision; bits <= finest_comparison; bits *= 2) {
    const Precision precision(bits);
    if (certainly_lt(log_x(), other.log_x())) return std::partial_ordering::less;
    if (certainly_gt(log_x(), other.log_x())) return std::partial_ordering::greater;
  }
  return std::partial_ordering::unordered;
}

Range Range::checked(const Point& from, const Point& to) {
  if (from.is_infinite()) throw InputError("a range cannot start at infinity");
  if (!std::is_lteq(from <=> to)) {
    throw InputError("the range from " + quoted_text(from.text()) + " to " + quoted_text(to.text()) +
                     " is empty");
  }
  return {from, to};
}

std::string Range::text() const {
  return "[" + from.text() + ", " + to.text() + (to.is_infinite() ? ")" : "]");
}

std::optional<Range> first_uncovered(const Range& whole, std::vector<Range> pieces) {
  // The order only helps the scan to succeed: a piece is taken on exact comparisons alone. A merge sort
  // stays within bounds even if some points are unordered.
  std::stable_sort(pieces.begin(), pieces.end(),
                   [](const Range& a, const Range& b) { return a.from < b.from; });
  Point reached = whole.from;
  for (const Range& piece : pieces) {
    if (reached < piece.from) return Range{reached, piece.from < whole.to ? piece.from : whole.to};
    if (!piece.contains(reached)) continue;
    if (whole.to <= piece.to) return std::nullopt;
    reached = piece.to;
  }
  return Range{reached, whole.to};
}

}  // namespace pntcert
