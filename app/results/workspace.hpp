// What operations share: one sieve, one engine, and whoever watches them. Any thread may use it.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "verify/engine/engine.hpp"

namespace pntcert::results {

// Both are called from any thread, and either may be empty.
struct Watcher {
  // `stage` completes "40% ...", as "of the claims" does.
  std::function<void(const std::string& stage, double fraction)> progress{};
  // For what cannot wait for the end of the run.
  std::function<void(const std::string& message)> say{};
};

class Workspace {
 public:
  explicit Workspace(std::uint64_t sieve_limit, Watcher watcher = {},
                     std::shared_ptr<TaskStore> store = nullptr);

  PrimeSieve& primes() { return primes_; }
  Engine& engine() { return *engine_; }
  // Frees the bounds that were derived from input sets, and keeps the primes. No operation may be running.
  void forget_bounds() { engine_ = std::make_unique<Engine>(primes_); }
  // The set, once the watcher has been told which of the user's assumptions the search passes over.
  Inputs examined(Inputs inputs) const;
  // parallel_for, with the share of the tasks that are done as its progress.
  void for_each(std::size_t count, const std::string& stage,
                const std::function<void(std::size_t)>& task) const;

 private:
  Watcher watcher_;
  PrimeSieve primes_;
  std::unique_ptr<Engine> engine_ = std::make_unique<Engine>(primes_);
};

}  // namespace pntcert::results
