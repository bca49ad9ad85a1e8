// The limits of core/base/limits.hpp bound each part of a certificate, but parts can repeat, and the cost of
// one is out of proportion to its length. So the auditor also works on a budget. Arithmetic charges what it
// does, in units of about 100 ns, and expressions charge the memory that they hold. Both are counts, so no
// clock is involved. A charge can only stop the work with a LimitError, and never changes a result.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>

#include "core/base/errors.hpp"

namespace pntcert::work {

// What this thread may still use. Outside a Budget that is more than it ever could.
struct Account {
  std::int64_t units = std::numeric_limits<std::int64_t>::max() / 2;
  std::int64_t bytes = std::numeric_limits<std::int64_t>::max() / 2;
  std::uint64_t longest_sieve = 0;
};

constinit inline thread_local Account account;

// Set by whoever may cancel the work of this thread.
constinit inline thread_local const std::atomic<bool>* stop = nullptr;

inline void check_stop() {
  if (stop != nullptr && stop->load(std::memory_order_relaxed)) throw Cancelled();
}

constexpr std::uint64_t integers_per_unit = 256;  // of a sieve

[[noreturn, gnu::noinline]] inline void past_limit(const char* on) {
  throw LimitError(std::string("the certificate is past the limit on ") + on);
}

inline void spend(std::int64_t units) {
  check_stop();
  account.units -= units;
  if (account.units < 0) past_limit("work for one of its length");
}

// For an operation on balls of this precision that costs `units` at the usual one.
inline void spend(std::int64_t units, long bits) { spend(units * (1 + bits * bits / (1 << 18))); }

inline void spend_on_sieve(std::uint64_t integers) {
  spend(static_cast<std::int64_t>(integers / integers_per_unit));
}

// The sieve limit is the user's to set, so a budget grows by a multiple of its one longest sieve.
inline void allow_sieve(std::uint64_t integers) {
  constexpr std::uint64_t multiple = 16;
  if (integers <= account.longest_sieve) return;
  account.units +=
      static_cast<std::int64_t>((integers - account.longest_sieve) / (integers_per_unit / multiple));
  account.longest_sieve = integers;
}

// Charges for the memory of the object that it is a member of.
class Held {
 public:
  explicit Held(std::size_t bytes) : bytes_(static_cast<std::int64_t>(bytes)) {
    if (account.bytes < bytes_) past_limit("memory for its expressions");
    account.bytes -= bytes_;
  }
  Held(const Held&) = delete;
  Held& operator=(const Held&) = delete;
  ~Held() { account.bytes += bytes_; }

 private:
  std::int64_t bytes_;
};

// Bounds this thread for its lifetime, within the budget around it if there is one.
class Budget {
 public:
  Budget(std::int64_t units, std::int64_t bytes) : outer_(account) {
    account = {std::min(units, outer_.units), std::min(bytes, outer_.bytes)};
  }
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;
  ~Budget() { account = outer_; }

 private:
  Account outer_;
};

}  // namespace pntcert::work
