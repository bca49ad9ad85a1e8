#include "core/primes/jumps.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <mutex>
#include <primecount.hpp>
#include <primesieve/iterator.hpp>
#include <span>
#include <string>

#include "core/base/work.hpp"
#include "core/numbers/parallel.hpp"

namespace pntcert {
namespace {

template <class Visit>
void for_each_prime(std::uint64_t first, std::uint64_t last, const Visit& visit) {
  if (first > last) return;
  primesieve::iterator primes(first, last);
  for (std::uint64_t p = primes.next_prime(); p <= last; p = primes.next_prime()) visit(p);
}

template <class Visit>
void for_each_higher_power(std::uint64_t first, std::uint64_t last, const Visit& visit) {
  for (unsigned k = 2; k < static_cast<unsigned>(std::bit_width(last)); ++k) {
    for_each_prime(n_root(first - 1, k) + 1, n_root(last, k), [&](std::uint64_t p) {
      visit(Jump{n_pow(p, k), p});
    });
  }
}

// A product of which the leading words are kept. With n of them, dropping the next loses less than
// 2^(-64 (n - 1)) of the product, so less than twice that of its logarithm.
class LongProduct {
 public:
  LongProduct() : kept_(working_precision() / word_bits + 2), words_(static_cast<std::size_t>(kept_) + 1) {
    words_[words_.size() - 2] = 1;
  }

  void multiply(std::uint64_t factor) {
    if (std::countl_zero(waiting_) + std::countl_zero(factor) < word_bits) flush();
    waiting_ *= factor;
  }

  Ball logarithm() {
    flush();
    const Ball base = pow(Ball(2), word_bits);
    Ball leading = 0;
    for (const mp_limb_t word : std::span(leading_words(), words_.size() - 1))
      leading = leading / base + word;
    const Ball lost = 2 * dropped_ * pow(base, 1 - kept_);
    return log(leading) + dropped_ * log(base) + hull(0, lost);
  }

 private:
  static constexpr int word_bits = 64;
  static_assert(GMP_NUMB_BITS == word_bits);

  // 1 if the last multiplication carried into a new word, so that the lowest is dropped.
  std::size_t carried() const { return words_.back() != 0 ? 1 : 0; }
  const mp_limb_t* leading_words() const { return &words_[carried()]; }

  void flush() {
    words_.back() = mpn_mul_1(words_.data(), leading_words(), kept_, waiting_);
    dropped_ += carried();
    waiting_ = 1;
  }

  long kept_;
  std::vector<mp_limb_t> words_;  // the lowest first, with room for a carry
  std::uint64_t waiting_ = 1;
  std::uint64_t dropped_ = 0;
};

}  // namespace

std::vector<Jump> higher_powers(std::uint64_t first, std::uint64_t last) {
  std::vector<Jump> powers;
  for_each_higher_power(first, last, [&](const Jump& power) { powers.push_back(power); });
  std::ranges::sort(powers, {}, &Jump::at);
  return powers;
}

std::vector<Jump> jumps_of(PrimeFunction f, std::uint64_t first, std::uint64_t last) {
  std::vector<Jump> jumps = f == PrimeFunction::psi ? higher_powers(first, last) : std::vector<Jump>{};
  for_each_prime(first, last, [&](std::uint64_t p) { jumps.push_back({p, p}); });
  std::ranges::sort(jumps, {}, &Jump::at);
  return jumps;
}

std::uint64_t count_primes(std::uint64_t n) {
  const auto like_a_sieve_of = static_cast<std::uint64_t>(std::pow(static_cast<double>(n), 2.0 / 3));
  work::allow_sieve(like_a_sieve_of);
  work::spend_on_sieve(like_a_sieve_of);
  // primecount keeps its thread count in a global. Its string form reaches past 2^63.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  primecount::set_num_threads(static_cast<int>(thread_count()));
  return std::stoull(primecount::pi(std::to_string(n)));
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
