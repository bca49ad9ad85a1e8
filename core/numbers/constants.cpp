#include "core/numbers/constants.hpp"

#include <array>
#include <bit>
#include <map>
#include <mutex>

#include <flint/ulong_extras.h>
#if __FLINT_RELEASE >= 30000
#include <flint/arb_poly.h>
#else
#include <arb_poly.h>
#endif

namespace pntcert {
namespace {

struct MertensConstants {
  Ball B, E;
};

// zeta(k) and zeta'(k).
std::array<Ball, 2> zeta_with_derivative(unsigned long k) {
  arb_poly_t series;
  arb_poly_init(series);
  arb_poly_set_coeff_si(series, 0, static_cast<long>(k));
  arb_poly_set_coeff_si(series, 1, 1);
  arb_poly_zeta_series(series, series, Ball(1).raw(), 0, 2, working_precision());
  std::array<Ball, 2> values;
  arb_poly_get_coeff_arb(values[0].raw(), series, 0);
  arb_poly_get_coeff_arb(values[1].raw(), series, 1);
  arb_poly_clear(series);
  return values;
}

// B = gamma + the sum over p of log(1 - 1/p) + 1/p, and E = -gamma - the sum of log(p)/(p (p - 1)). The
// primes below M are summed as they stand. With Z(s) the Euler product over the others, those give the sums
// over k >= 2 of mu(k) log Z(k)/k and of mu(k) Z'(k)/Z(k), whose terms are at most M^(2 - k) in size.
MertensConstants sum_mertens_series(long bits) {
  constexpr unsigned long M = 256;
  const Precision precision(bits + 32);
  const unsigned long last = static_cast<unsigned long>(bits) / 8 + 4;
  const Ball rest = 2 * pow(Ball(M), 1 - static_cast<long>(last)) * hull(-1, 1);
  MertensConstants total{euler_gamma() + rest, -euler_gamma() + rest};
  for (unsigned long p = 2; p < M; p = n_nextprime(p, 1)) {
    total.B += log(1 - 1 / Ball(p)) + 1 / Ball(p);
    total.E -= log(Ball(p)) / (p * (p - 1));
  }
  for (unsigned long k = 2; k <= last; ++k) {
    const int mu = n_moebius_mu(k);
    if (mu == 0) continue;
    const auto [zeta, derivative] = zeta_with_derivative(k);
    Ball Z = zeta;
    Ball log_derivative = derivative / zeta;
    for (unsigned long p = 2; p < M; p = n_nextprime(p, 1)) {
      const Ball power = pow(Ball(p), static_cast<long>(k));
      Z *= 1 - 1 / power;
      log_derivative += log(Ball(p)) / (power - 1);
    }
    total.B += mu * log(Z) / k;
    total.E -= mu * log_derivative;
  }
  return total;
}

MertensConstants mertens_constants() {
  static std::mutex mutex;
  static std::map<long, MertensConstants> known;
  const auto bits = static_cast<long>(std::bit_ceil(static_cast<unsigned long>(working_precision())));
  const std::lock_guard lock(mutex);
  if (!known.contains(bits)) known.emplace(bits, sum_mertens_series(bits));
  return known.at(bits);
}

}  // namespace

Ball euler_gamma() {
  Ball gamma;
  arb_const_euler(gamma.raw(), working_precision());
  return gamma;
}

Ball mertens_B() { return mertens_constants().B; }

Ball mertens_E() { return mertens_constants().E; }

}  // namespace pntcert
