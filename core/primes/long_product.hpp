// A product of integers to the working precision, which is how logarithms are added up where hardware floats
// have too few digits. docs/rules/values.md proves the rounding bound.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/numbers/ball.hpp"

namespace pntcert {

// It keeps the leading words. With n of them, dropping the next loses less than 2^(-64 (n - 1)) of the
// product, so less than twice that of its logarithm.
class LongProduct {
 public:
  LongProduct() : kept_(working_precision() / word_bits + 2), words_(static_cast<std::size_t>(kept_) + 1) {
    words_[words_.size() - 2] = 1;
  }

  // By a factor of at least 1.
  void multiply(std::uint64_t factor) {
    if (std::countl_zero(waiting_) + std::countl_zero(factor) < word_bits) flush();
    waiting_ *= factor;
  }

  Ball logarithm() {
    flush();
    Ball product;
    arf_set_mpn(arb_midref(product.raw()), leading_words(), kept_, 0);
    arb_mul_2exp_si(product.raw(), product.raw(), word_bits * (static_cast<long>(dropped_) + 1 - kept_));
    Ball lost = 2 * dropped_;
    arb_mul_2exp_si(lost.raw(), lost.raw(), word_bits * (1 - kept_));
    Ball result = log(product);
    arb_add_error(result.raw(), lost.raw());
    return result;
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

}  // namespace pntcert
