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
#include "core/numbers/ball.hpp"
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

struct SieveOptions {
  // The most work for one stretch of the sieve or one value, in integers of a sieve.
  std::uint64_t sieve_limit = limits::default_sieve;
  // Called as a stretch or a value goes on, from any thread but one at a time, with how much of its work is
  // done. Each that reports ends with done == total, also one that stops early. An exception stops the
  // work.
  std::function<void(std::uint64_t done, std::uint64_t total)> progress{};
  std::shared_ptr<TaskStore> store{};
  // Called in the same way, before work that will take more than a minute on the present threads. `what`
  // reads like "sieving from 1.34e+08 to 1e+12".
  std::function<void(const std::string& what, double seconds)> forewarn{};
};

// pi at a point reaches this far whatever the sieve limit is.
constexpr std::uint64_t largest_prime_count = 10'000'000'000'000'000;

// In integers of a sieve: the work of sieving [first, last], with pi, theta or psi at the start.
// If first == last, that of the value alone.
double likely_work(PrimeFunction f, std::uint64_t first, std::uint64_t last);

class PrimeSieve {
 public:
  explicit PrimeSieve(SieveOptions options = {});
  PrimeSieve(const PrimeSieve&) = delete;
  PrimeSieve& operator=(const PrimeSieve&) = delete;
  ~PrimeSieve();

  std::uint64_t sieve_limit() const { return options_.sieve_limit; }
  // Whether likely_work, or else `last` itself, is within the limit. The second throws LimitError if not.
  bool within_limit(PrimeFunction f, std::uint64_t first, std::uint64_t last) const;
  void require_within_limit(PrimeFunction f, std::uint64_t first, std::uint64_t last) const;

  // A piece of the grid, or one made here, in 64 parts. The caller pays for this.
  std::shared_ptr<const Pieces> parts(const Piece& piece, const Residue& residue = {});

  // While the result lives, whatever is sieved of these stretches is recorded for their classes too, so that
  // one sieve serves them all. Only the time depends on this.
  [[nodiscard]] std::shared_ptr<const void> expect(std::vector<SieveTask> stretches);

  // These three check the limit and charge their work. f is pi, which is exact, or theta or psi.
  // f(n) to the default precision.
  Ball value(PrimeFunction f, std::uint64_t n);
  // f(n) to the working precision, but to no more than 2^40/n bits or 512, whichever is more.
  Ball precise_value(PrimeFunction f, std::uint64_t n);
  // For n >= 1.
  std::uint64_t nth_prime(std::uint64_t n);

  // The result of `check`, which is not run again for the same key, but is charged as if it were.
  std::optional<WalkFailure> remembered(const std::string& key,
                                        const std::function<std::optional<WalkFailure>()>& check);

 private:
  friend class PieceReader;
  struct Memory;
  class Progress;

  // Once for each kind of work and end.
  void forewarn(const std::string& what, std::uint64_t end, double seconds) const;
  // Null if another thread is at this task and `wait` is false. `starting` is called if it must be sieved.
  std::shared_ptr<const Pieces> pieces_of(const SieveTask& task, bool wait,
                                          const std::function<void()>& starting);
  std::vector<Residue> expected_classes(const SieveTask& task);
  void pay_for_count(const std::string& item, std::uint64_t height) const;
  Ball computed_theta(std::uint64_t n, bool by_identity);

  SieveOptions options_;
  std::unique_ptr<Memory> memory_;
};

// The pieces from the task that holds `from` >= 2 to the piece that holds `to`, a task at a time. They are
// sieved on all cores, a few tasks ahead. It checks the limit and charges its work.
class PieceReader {
 public:
  PieceReader(PrimeSieve& primes, std::uint64_t from, std::uint64_t to, bool reports_progress,
              const Residue& residue = {});
  PieceReader(const PieceReader&) = delete;
  PieceReader& operator=(const PieceReader&) = delete;
  ~PieceReader();

  // Empty after `to`. They stay valid until the next call.
  std::span<const Piece> next();

 private:
  void sieve_ahead();

  PrimeSieve& primes_;
  Residue residue_;
  std::uint64_t next_;
  std::uint64_t to_;
  std::uint64_t ahead_;  // the first integer that no wave has held
  std::unique_ptr<PrimeSieve::Progress> progress_;
  std::shared_ptr<const Pieces> pieces_;
};

}  // namespace pntcert
