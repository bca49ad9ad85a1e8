// A check that can be switched off. tests/mutation/run puts one in place of each check in a scratch copy of
// the trusted code; the product never sees this file.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>
#include <string>

#include "../../core/base/errors.hpp"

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
  const char* place;

  // Stands for `throw`.
  template <class Error>
  void operator<<(const Error& error) const {
    if (setting("MUTATION_OFF") == place) return;
    note(place);
    throw error;
  }

  void require(bool shown, std::string_view hypothesis) const {
    if (!shown) *this << pntcert::Refusal(std::string(hypothesis));
  }
};

}  // namespace mutation
