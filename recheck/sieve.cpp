#include "sieve.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <deque>

#include "outcome.hpp"

namespace recheck {
namespace {

using Word = std::uint64_t;
constexpr std::size_t words = block_length / 128, odd_numbers = block_length / 2;

Whole root_of(Whole n) {
  auto r = static_cast<Whole>(std::sqrt(static_cast<double>(n))) + 1;
  while (r * r > n) --r;
  return r;
}

// The odd primes, at least up to `end`.
const std::vector<Word>& odd_primes(Whole end) {
  static std::vector<Word> primes;
  static Word done = 0;
  if (static_cast<Word>(end) <= done) return primes;
  done = std::max<Word>(2 * static_cast<Word>(end), 1000);
  primes.clear();
  std::vector<bool> composite(done + 1);
  for (Word p = 3; p <= done; p += 2) {
    if (composite[p]) continue;
    primes.push_back(p);
    for (Word m = p * p; m <= done; m += 2 * p) composite[m] = true;
  }
  return primes;
}

// Bit i stands for start + 2i + 1. The multiples of a prime p below 64 repeat after p words.
void cross_out(std::vector<Word>& crossed, Word start, Word p) {
  const Word past = (start + 1 + p) % (2 * p);  // how far start + 1 is past an odd multiple
  Word bit = past == 0 ? 0 : p - past / 2;
  if (p > 64 || start == 0) {
    if (p * p > start) bit = (p * p - start) / 2;
    for (Word* const bits = crossed.data(); bit < odd_numbers; bit += p)
      bits[bit / 64] |= Word{1} << bit % 64;
    return;
  }
  std::array<Word, 64> pattern{};
  for (; bit < 64 * p; bit += p) pattern[bit / 64] |= Word{1} << bit % 64;
  for (std::size_t i = 0; i < words; i += p) {
    const std::size_t length = std::min<std::size_t>(p, words - i);
    for (std::size_t j = 0; j < length; ++j) crossed[i + j] |= pattern[j];
  }
}

std::vector<Whole> sieved(Whole start) {
  const Whole root = root_of(start + block_length);
  spend(2000 + static_cast<std::size_t>(root) / 200);
  std::vector<Word> crossed(words);
  for (const Word p : odd_primes(root)) {
    if (p > static_cast<Word>(root)) break;
    cross_out(crossed, static_cast<Word>(start), p);
  }
  std::vector<Whole> primes;
  primes.reserve(block_length / 12);
  for (std::size_t i = 0; i < words; ++i) {
    const Whole first = start + 128 * static_cast<Whole>(i) + 1;
    for (Word left = ~crossed[i]; left != 0; left &= left - 1)
      primes.push_back(first + 2 * Whole{std::countr_zero(left)});
  }
  if (start == 0) primes[0] = 2;  // in place of 1
  return primes;
}

}  // namespace

Primes primes_of_block(Whole block) {
  static std::deque<std::pair<Whole, Primes>> recent;
  for (const auto& [number, primes] : recent) {
    if (number == block) return primes;
  }
  recent.emplace_front(block, std::make_shared<std::vector<Whole>>(sieved(block * block_length)));
  if (recent.size() > 32) recent.pop_back();
  return recent.front().second;
}

// Legendre's recursion on the values n/k. After the turn of p, small[v] and large[k] count the numbers from 2
// to v and to n/k that are prime or have no prime factor up to p.
Whole count_primes(Whole n) {
  if (n < 2) return 0;
  const auto x = static_cast<Word>(n), root = static_cast<Word>(root_of(n));
  spend(root * static_cast<Word>(root_of(root_of(n))) / 100);
  std::vector<Word> small(root + 1), large(root + 1);
  for (Word v = 1; v <= root; ++v) {
    small[v] = v - 1;
    large[v] = x / v - 1;
  }
  for (Word p = 2; p <= root; ++p) {
    const Word before = small[p - 1], part = x / p;
    if (small[p] == before) continue;
    for (Word k = 1, last = std::min(root, part / p); k <= last; ++k) {
      large[k] -= (k * p <= root ? large[k * p] : small[part / k]) - before;
    }
    for (Word v = root; v >= p * p; --v) small[v] -= small[v / p] - before;
  }
  return static_cast<Whole>(large[1]);
}

}  // namespace recheck
