// The anchor term, from which every passage from theta to pi starts:
//   delta(x) = (pi(x) - Li(x)) / (x / log x) - (theta(x) - x) / x.
// A bound on |delta| is called a discrepancy. By partial summation, delta(x) x / log x is a constant plus
// the integral of (theta(t) - t) / (t log(t)^2), and E_pi <= E_theta + |delta|.
#pragma once

#include "core/bounds/bounds.hpp"

namespace pntcert {

// Bounds for the error of pi or theta with its sign. They are kept apart, as one ball would blur them.
struct SignedError {
  Ball lower, upper;

  // From an enclosure of f(x).
  static SignedError of_value(PrimeFunction f, const Point& x, const Ball& value);
  // Refuses an envelope that lacks a side.
  static SignedError of_envelope(const Envelope& envelope, const Point& x);
  static SignedError of_segment(const Segment& segment, const Point& x);
};

Ball discrepancy(const SignedError& pi, const SignedError& theta);
// One that holds at every x >= 2 and needs no knowledge of the primes.
Ball crude_discrepancy(const Point& x);

// What a discrepancy at x0 adds to the one at x.
Ball faded(const Ball& discrepancy, const Ball& log_x0, const Ball& log_x);

// A zero of delta between two points with no prime between them, where pi and theta take the given values.
// Refuses unless delta goes from positive to negative, as it does from 37 to 41.
Ball anchor_root(const Ball& pi, const Ball& theta, Ball left, Ball right);

}  // namespace pntcert
