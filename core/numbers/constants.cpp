#include "core/numbers/constants.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <mutex>
#include <vector>

#include <flint/ulong_extras.h>

#include "core/numbers/zeta.hpp"

// B = gamma + the sum over p of log(1 - 1/p) + 1/p, and E = -gamma - the sum of log(p)/(p (p - 1)). The
// primes below M are summed as they stand. With Z(s) the Euler product over the others, those give the sums
// over k >= 2 of mu(k) log Z(k)/k and of mu(k) Z'(k)/Z(k), whose terms are at most M^(2 - k) in size.
namespace pntcert {
namespace {

constexpr unsigned long M = 256;
constexpr long guard_bits = 32;
// The time grows with the cube of the precision. At these, 6,000 and 1,000 digits, each constant takes some
// seconds, and it is no more accurate at a higher one.
constexpr long most_bits_of_B = 20'096;
constexpr long most_bits_of_E = 3'584;

long last_term(long bits) { return bits / 8 + 4; }

Ball terms_past(long last) { return 2 * pow(Ball(M), 1 - last) * hull(-1, 1); }

// zeta(2), zeta(3), ..., zeta(last), which together cost far less than one by one.
std::vector<Ball> zeta_values(long last) {
  arb_ptr all = _arb_vec_init(last - 1);
  arb_zeta_ui_vec(all, 2, last - 1, working_precision());
  std::vector<Ball> values(static_cast<std::size_t>(last + 1));
  for (long k = 2; k <= last; ++k) arb_swap(values[static_cast<std::size_t>(k)].raw(), all + (k - 2));
  _arb_vec_clear(all, last - 1);
  return values;
}

// For what is at most p^-k, the leading bits are enough.
long bits_beside(long bits, unsigned long p, unsigned long k) {
  const auto lost = static_cast<long>(k * (std::bit_width(p) - 1));
  return std::max(bits + guard_bits - lost, 2 * guard_bits);
}

Ball product_at(long bits, const Ball& a, const Ball& b) {
  const Precision precision(bits);
  // Adding 0 rounds a factor.
  return (a + 0) * (b + 0);
}

Ball sum_for_B(long bits) {
  const long last = last_term(bits);
  // Z(k) - 1, with the primes taken out in turn. Before p, it is about p^-k.
  std::vector<Ball> excess = zeta_values(last);
  for (Ball& value : excess) value -= 1;
  Ball total = euler_gamma() + terms_past(last);
  for (unsigned long p = 2; p < M; p = n_nextprime(p, 1)) {
    total += log(1 - 1 / Ball(p)) + 1 / Ball(p);
    Ball power = 1 / Ball(p);
    for (unsigned long k = 2; k < excess.size(); ++k) {
      const Precision precision(bits_beside(bits, p, k));
      power /= p;
      if (n_moebius_mu(k) == 0) continue;
      const Ball rest = excess[k] - power;
      excess[k] = rest - product_at(bits_beside(bits, p, 2 * k), excess[k], power);
    }
  }
  for (unsigned long k = 2; k < excess.size(); ++k) {
    const int mu = n_moebius_mu(k);
    Ball logarithm;
    if (mu != 0) arb_log1p(logarithm.raw(), excess[k].raw(), bits_beside(bits, M, k));
    total += mu * logarithm / k;
  }
  return total;
}

Ball sum_for_E(long bits) {
  const long last = last_term(bits);
  const std::vector<Ball> values = zeta_values(last);
  Ball total = terms_past(last) - euler_gamma();
  std::map<unsigned long, Ball> logs;
  for (unsigned long p = 2; p < M; p = n_nextprime(p, 1)) total -= (logs[p] = log(Ball(p))) / (p * (p - 1));
  for (unsigned long k = 2; k < values.size(); ++k) {
    const int mu = n_moebius_mu(k);
    if (mu == 0) continue;
    Ball log_derivative = zeta(k, 1) / values[k];
    for (const auto& [p, log_p] : logs) log_derivative += log_p / (pow(Ball(p), static_cast<long>(k)) - 1);
    total -= mu * log_derivative;
  }
  return total;
}

// At a few precisions only, so that the value does not depend on what was asked before.
template <Ball (*sum)(long), long most_bits>
Ball remembered() {
  static std::mutex mutex;
  static std::map<long, Ball> known;
  const auto wanted = static_cast<long>(std::bit_ceil(static_cast<unsigned long>(working_precision())));
  const long bits = std::min(wanted, most_bits);
  const std::lock_guard lock(mutex);
  if (!known.contains(bits)) {
    const Precision precision(bits + guard_bits);
    known.emplace(bits, sum(bits));
  }
  return known.at(bits);
}

}  // namespace

Ball euler_gamma() {
  Ball gamma;
  arb_const_euler(gamma.raw(), working_precision());
  return gamma;
}

Ball mertens_B() { return remembered<sum_for_B, most_bits_of_B>(); }

Ball mertens_E() { return remembered<sum_for_E, most_bits_of_E>(); }

}  // namespace pntcert
