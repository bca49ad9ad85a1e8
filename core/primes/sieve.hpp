// The primes themselves, for every rule and search that needs them. One sieve serves a whole run, from
// any thread, and remembers what it has sieved, so that a proof and its self-check sieve once. Nothing that
// it returns depends on what it happens to remember.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/limits.hpp"
#include "core/primes/piece.hpp"
#include "core/primes/walk_failure.hpp"

namespace pntcert {

// Keeps finished tasks beyond one run. Its pieces are believed, once they are seen to tile their task. It is
// called from any thread, for different tasks at once.
class TaskStore {
 public:
  TaskStore() = default;
  TaskStore(const TaskStore&) = delete;
  TaskStore& operator=(const TaskStore&) = delete;
  virtual ~TaskStore() = default;

  // What task.run() gives, or nothing, in which case the task is run and saved.
  virtual std::optional<Pieces> load(const SieveTask& task) = 0;
  virtual void save(const SieveTask& task, const Pieces& pieces) = 0;
};

struct WalkOptions {
  std::uint64_t sieve_limit = limits::default_sieve;
  // Called as sieving goes on, from any thread but one at a time, with how many integers of the present walk
  // are done. Every walk that reports ends with done == total, also one that stops early.
  std::function<void(std::uint64_t done, std::uint64_t total)> progress{};
  std::shared_ptr<TaskStore> store{};
};

// The first integer that a walk of f from `from` sieves. pi takes its starting value from primecount.
std::uint64_t walk_start(PrimeFunction f, std::uint64_t from);

class PrimeSieve {
 public:
  explicit PrimeSieve(WalkOptions options = {});
  PrimeSieve(const PrimeSieve&) = delete;
  PrimeSieve& operator=(const PrimeSieve&) = delete;
  ~PrimeSieve();

  std::uint64_t sieve_limit() const { return options_.sieve_limit; }

  // Hands the pieces of each task from walk_start(f, from) to `to` to `visit`, until that returns false.
  // The tasks are sieved on all cores, a few ahead.
  void walk(PrimeFunction f, std::uint64_t from, std::uint64_t to,
            const std::function<bool(std::span<const Piece>)>& visit);
  // A piece of the grid, or one made here, in 64 parts.
  std::shared_ptr<const Pieces> parts(const Piece& piece);

  // f(n) from the pieces: exact for pi, and otherwise with an error of about 10^-15 for each prime.
  Ball value(PrimeFunction f, std::uint64_t n);
  // f(n) from a sieve of its own, to the working precision or 2^40/n bits if that is less, but at least 128.
  Ball precise_value(PrimeFunction f, std::uint64_t n);

  // The result of `check`, which is not run again for the same key.
  std::optional<WalkFailure> remembered(const std::string& key,
                                        const std::function<std::optional<WalkFailure>()>& check);

 private:
  struct Memory;
  class Progress;

  // Null if another thread is at this task and `wait` is false.
  std::shared_ptr<const Pieces> pieces_of(const SieveTask& task, bool wait);
  Ball precise_theta(std::uint64_t n, long bits);

  WalkOptions options_;
  std::unique_ptr<Memory> memory_;
};

}  // namespace pntcert
