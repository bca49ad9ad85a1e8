#include "core/primes/jumps.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/primes/each_prime.hpp"
#include "core/primes/long_product.hpp"

namespace pntcert {
namespace {

bool power_is_at_most(std::uint64_t base, unsigned k, std::uint64_t n) {
  for (; k > 0 && base > 1; --k) n /= base;
  return base == 0 || n > 0;
}

template <class Visit>
void for_each_higher_power(std::uint64_t first, std::uint64_t last, const Residue& residue,
                           const Visit& visit) {
  for (unsigned k = 2; k < static_cast<unsigned>(std::bit_width(last)); ++k) {
    for_each_prime(whole_root(first - 1, k) + 1, whole_root(last, k), [&](std::uint64_t p) {
      const Jump power{.at = n_pow(p, k), .prime = p};
      if (residue.holds(power.at)) visit(power);
    });
  }
}

}  // namespace

// FLINT's n_root and fmpz_root are both 1 too large for some n and k, from release 2.9 to 3.4.
std::uint64_t whole_root(std::uint64_t n, unsigned k) {
  if (k == 1) return n;
  auto root = static_cast<std::uint64_t>(std::pow(static_cast<double>(n), 1.0 / k));
  while (!power_is_at_most(root, k, n)) --root;
  while (power_is_at_most(root + 1, k, n)) ++root;
  return root;
}

std::vector<Jump> higher_powers(std::uint64_t first, std::uint64_t last, const Residue& residue) {
  std::vector<Jump> powers;
  for_each_higher_power(first, last, residue, [&](const Jump& power) { powers.push_back(power); });
  std::ranges::sort(powers, {}, &Jump::at);
  return powers;
}

std::vector<Jump> jumps_of(const PrimeFunction& f, std::uint64_t first, std::uint64_t last) {
  const Support support = f->sum().support();
  first = std::max(first, support.least());
  std::vector<Jump> jumps;
  if (support.higher_powers) jumps = higher_powers(first, last, support.residue);
  const std::ptrdiff_t powers = std::ssize(jumps);
  const auto add = [&](std::uint64_t n) {
    if (support.residue.holds(n)) jumps.push_back({.at = n, .prime = n});
  };
  if (support.primes) for_each_prime(first, last, add);
  for (std::uint64_t n = first; support.integers && n <= last; ++n) add(n);
  std::ranges::inplace_merge(jumps, jumps.begin() + powers, {}, &Jump::at);
  return jumps;
}

Ball sum_of_logs(std::uint64_t first, std::uint64_t last, const Support& support) {
  LongProduct product;
  if (support.primes) {
    for_each_prime(first, last, [&](std::uint64_t p) {
      if (support.residue.holds(p)) product.multiply(p);
    });
  }
  if (support.higher_powers)
    for_each_higher_power(first, last, support.residue, [&](const Jump& n) { product.multiply(n.prime); });
  return product.logarithm();
}

}  // namespace pntcert
