// The three ways in which a check stops short of "valid", and the meter that keeps it from running on.
#pragma once

#include <stdexcept>
#include <string>

namespace recheck {

enum class Status { valid, conditional, uncovered, rejected, unreadable };

struct Stop : std::runtime_error {
  Stop(Status why, const std::string& reason) : std::runtime_error(reason), status(why) {}
  Status status;
};

[[noreturn]] inline void reject(const std::string& reason) { throw Stop(Status::rejected, reason); }
[[noreturn]] inline void unreadable(const std::string& reason) { throw Stop(Status::unreadable, reason); }
// The certificate may well be valid, but this checker cannot tell.
[[noreturn]] inline void uncovered(const std::string& what) {
  throw Stop(Status::uncovered, "this checker does not cover " + what);
}

inline void require(bool holds, const char* hypothesis) {
  if (!holds) reject(std::string("needs ") + hypothesis);
}

inline void limit(bool within, const char* what) {
  if (!within) unreadable(std::string("past the limit of ") + what);
}

// Whether a check succeeds.
template <typename Check>
bool passes(const Check& check) {
  try {
    check();
    return true;
  } catch (const Stop&) {
    return false;
  }
}

// A unit is about one product of intervals.
inline long long work_left = 0;
inline constexpr long long work_per_file = 1'000'000'000;
inline constexpr long long work_per_step = 500'000;

inline void spend(std::size_t units) {
  work_left -= static_cast<long long>(units);
  if (work_left < 0) uncovered("a certificate that takes this much work");
}

}  // namespace recheck
