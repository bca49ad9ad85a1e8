// The settings of a mutation run, and its log of which test case trips which check.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <set>
#include <string>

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

}  // namespace mutation
