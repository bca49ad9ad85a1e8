#include "core/paper/anchor.hpp"

#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/numbers/li.hpp"

namespace pntcert {
namespace {

Ball signed_error(PrimeFunction f, const Ball& x, const Ball& value) {
  if (f != PrimeFunction::pi) return (value - x) / x;
  return (value - (li_from_log(log(x)) - li_of_two())) * log(x) / x;
}

}  // namespace

SignedError SignedError::of_value(PrimeFunction f, const Point& x, const Ball& value) {
  const Ball error = signed_error(f, x.x(), value);
  return {error, error};
}

SignedError SignedError::of_envelope(const Envelope& envelope, const Point& x) {
  if (!envelope.lower || !envelope.upper) throw Refusal("an anchor needs bounds from both sides");
  const Ball at = x.x();
  return {signed_error(envelope.function, at, evaluate(envelope.lower->bound, {at})),
          signed_error(envelope.function, at, evaluate(envelope.upper->bound, {at}))};
}

SignedError SignedError::of_segment(const Segment& segment, const Point& x) {
  const Ball eps = segment.at(x.log_x());
  return {-eps, eps};
}

Ball discrepancy(const SignedError& pi, const SignedError& theta) {
  return max(pi.upper - theta.lower, theta.upper - pi.lower);
}

Ball crude_discrepancy(const Point& x) { return 2 * x.log_x(); }

Ball faded(const Ball& discrepancy, const Ball& log_x0, const Ball& log_x) {
  return discrepancy * exp(log_x0 - log_x) * log_x / log_x0;
}

Ball anchor_root(const Ball& pi, const Ball& theta, Ball left, Ball right) {
  const auto delta = [&](const Ball& x) {
    return signed_error(PrimeFunction::pi, x, pi) - signed_error(PrimeFunction::theta, x, theta);
  };
  require(certainly_gt(delta(left), 0) && certainly_lt(delta(right), 0),
          "the anchor term must go from positive to negative");
  for (long step = 0; step < working_precision(); ++step) {
    const Ball middle = ((left + right) / 2).middle();
    const Ball value = delta(middle);
    if (!certainly_gt(abs(value), 0)) break;
    (certainly_gt(value, 0) ? left : right) = middle;
  }
  return hull(left, right);
}

}  // namespace pntcert
