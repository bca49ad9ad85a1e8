#include "core/primes/jumps.hpp"

#include <flint/fmpz.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <mutex>
#include <primecount.hpp>
#include <string>

#include "core/primes/each_prime.hpp"
#include "core/primes/long_product.hpp"

namespace pntcert {
namespace {

// Not n_root, which in FLINT 2.9 is 1 too large for some large n and k.
std::uint64_t whole_root(std::uint64_t n, unsigned k) {
  fmpz_t root;
  fmpz_init_set_ui(root, n);
  fmpz_root(root, root, k);
  const std::uint64_t value = fmpz_get_ui(root);
  fmpz_clear(root);
  return value;
}

template <class Visit>
void for_each_higher_power(std::uint64_t first, std::uint64_t last, const Visit& visit) {
  for (unsigned k = 2; k < static_cast<unsigned>(std::bit_width(last)); ++k) {
    for_each_prime(whole_root(first - 1, k) + 1, whole_root(last, k), [&](std::uint64_t p) {
      visit(Jump{n_pow(p, k), p});
    });
  }
}

// primecount's threads are OpenMP's, and libgomp ends the process with exit 1, which means "refuted", if it
// cannot start one. So primecount gets none. That setting is a global of its own, and is put back.
template <class Call>
std::uint64_t on_this_thread(const Call& call) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  const struct Setting {
    int threads = primecount::get_num_threads();
    ~Setting() { primecount::set_num_threads(threads); }
  } earlier;
  primecount::set_num_threads(1);
  return static_cast<std::uint64_t>(call());
}

// Past 2^63, primecount 7 and 8 have no call in common.
std::uint64_t count_far_primes(std::uint64_t n) {
#if PRIMECOUNT_VERSION_MAJOR >= 8
  return primecount::pi(primecount::pc_int128_t{n, 0}).lo;
#else
  return std::stoull(primecount::pi(std::to_string(n)));
#endif
}

}  // namespace

std::vector<Jump> higher_powers(std::uint64_t first, std::uint64_t last) {
  std::vector<Jump> powers;
  for_each_higher_power(first, last, [&](const Jump& power) { powers.push_back(power); });
  std::ranges::sort(powers, {}, &Jump::at);
  return powers;
}

std::vector<Jump> jumps_of(PrimeFunction f, std::uint64_t first, std::uint64_t last) {
  std::vector<Jump> jumps = f == PrimeFunction::psi ? higher_powers(first, last) : std::vector<Jump>{};
  const std::ptrdiff_t powers = std::ssize(jumps);
  for_each_prime(first, last, [&](std::uint64_t p) { jumps.push_back({p, p}); });
  std::ranges::inplace_merge(jumps, jumps.begin() + powers, {}, &Jump::at);
  return jumps;
}

std::uint64_t count_primes(std::uint64_t n) {
  if (n > std::numeric_limits<std::int64_t>::max())
    return on_this_thread([n] { return count_far_primes(n); });
  return on_this_thread([n] { return primecount::pi(static_cast<std::int64_t>(n)); });
}

std::uint64_t nth_prime(std::uint64_t n) {
  return on_this_thread([n] { return primecount::nth_prime(static_cast<std::int64_t>(n)); });
}

Ball sum_of_logs(std::uint64_t first, std::uint64_t last) {
  LongProduct product;
  for_each_prime(first, last, [&](std::uint64_t p) { product.multiply(p); });
  return product.logarithm();
}

Ball psi_minus_theta(std::uint64_t n) {
  LongProduct product;
  for_each_higher_power(2, n, [&](const Jump& power) { product.multiply(power.prime); });
  return product.logarithm();
}

}  // namespace pntcert
