// The primes of a short stretch and one residue class, so that counting them up to any integer takes a few
// instructions.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "core/language/support.hpp"
#include "core/primes/each_prime.hpp"

namespace pntcert {

class PrimeTable {
 public:
  PrimeTable() = default;
  // Of fewer than 2^32 integers.
  PrimeTable(std::uint64_t first, std::uint64_t last, const Residue& residue)
      : first_(first), last_(last), words_((last - first) / word_bits + 1) {
    for_each_prime(first, last, [&](std::uint64_t p) {
      if (!residue.holds(p)) return;
      offsets_.push_back(static_cast<std::uint32_t>(p - first));
      words_[(p - first) / word_bits].bits |= std::uint64_t{1} << (p - first) % word_bits;
    });
    std::uint64_t count = 0;
    for (Word& word : words_) {
      word.before = count;
      count += static_cast<std::uint64_t>(std::popcount(word.bits));
    }
  }

  bool holds(std::uint64_t first, std::uint64_t last) const { return first_ <= first && last <= last_; }
  // Of those up to n, which the stretch holds.
  std::uint64_t count(std::uint64_t n) const {
    const Word& word = words_[(n - first_) / word_bits];
    const std::uint64_t up_to_n = word.bits << (word_bits - 1 - (n - first_) % word_bits);
    return word.before + static_cast<std::uint64_t>(std::popcount(up_to_n));
  }
  // Numbered from 0.
  std::uint64_t prime(std::uint64_t number) const { return first_ + offsets_[number]; }

 private:
  static constexpr std::uint64_t word_bits = 64;
  struct Word {
    std::uint64_t bits = 0;
    std::uint64_t before = 0;
  };

  std::uint64_t first_ = 1;
  std::uint64_t last_ = 0;
  std::vector<Word> words_;
  std::vector<std::uint32_t> offsets_;
};

}  // namespace pntcert
