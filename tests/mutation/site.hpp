// A check that can be switched off. tests/mutation/run puts one in place of each check in a scratch copy of
// the trusted code; the product never sees this file.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>
#include <string>

#include "../../core/base/errors.hpp"
#include "../../core/numbers/ball.hpp"

namespace mutation {

inline std::string setting(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// Appends "what, test case" to the file MUTATION_LOG, once. Programs that a test starts inherit both
// settings.
inline void note(const std::string& what) {
  static std::mutex mutex;
  static std::set<std::string> noted;
  const std::lock_guard lock(mutex);
  const std::string line = what + "\t" + setting("MUTATION_CASE") + "\n";
  if (!noted.insert(line).second) return;
  if (std::FILE* log = std::fopen(setting("MUTATION_LOG").c_str(), "a")) {
    std::fputs(line.c_str(), log);
    std::fclose(log);
  }
}

struct Site {
  using Ball = pntcert::Ball;
  const char* place;

  // Called where the check fails.
  bool is_off() const {
    static const std::string off = setting("MUTATION_OFF");
    if (off.empty()) note(place);
    return off == place;
  }

  // Stands for `throw`.
  template <class Error>
  void operator<<(const Error& error) const {
    if (!is_off()) throw error;
  }

  // The arguments are those of pntcert::require.
  template <class... Reason>
  void require(bool shown, const Reason&... reason) const {
    if (!shown && !is_off()) pntcert::require(false, reason...);
  }

  bool certainly_lt(const Ball& a, const Ball& b) const { return pntcert::certainly_lt(a, b) || is_off(); }
  bool certainly_le(const Ball& a, const Ball& b) const { return pntcert::certainly_le(a, b) || is_off(); }
  bool certainly_gt(const Ball& a, const Ball& b) const { return certainly_lt(b, a); }
  bool certainly_ge(const Ball& a, const Ball& b) const { return certainly_le(b, a); }
};

}  // namespace mutation
