#include "core/primes/sieve.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>
#include <utility>

#include "core/numbers/parallel.hpp"
#include "core/primes/jumps.hpp"

namespace pntcert {
namespace {

// Results by key. It forgets all of them when it is full.
template <class Key, class Value>
class Memo {
 public:
  template <class Compute>
  Value get(const Key& key, const Compute& compute) {
    {
      const std::lock_guard lock(mutex_);
      if (const auto found = values_.find(key); found != values_.end()) return found->second;
    }
    Value value = compute();
    const std::lock_guard lock(mutex_);
    if (values_.size() == capacity) values_.clear();
    values_.emplace(key, value);
    return value;
  }

 private:
  static constexpr std::size_t capacity = 2048;
  std::mutex mutex_;
  std::map<Key, Value> values_;
};

bool tiles(const Pieces& pieces, const SieveTask& task) {
  std::uint64_t next = task.first;
  for (const Piece& piece : pieces) {
    if (piece.first != next || piece.length() != task.piece_length()) return false;
    next = piece.last + 1;
  }
  return next == task.last + 1;
}

// The tasks from `first` on that are sieved together. They end within a factor of about 2, so that a
// statement that fails early costs little, unless they are long enough to be worth sharing and too few for
// the threads.
std::vector<SieveTask> wave_from(std::uint64_t first, std::uint64_t to) {
  const std::size_t most = thread_count() == 1 ? 1 : 8 * thread_count();
  const std::size_t least = first < (1U << 24) ? 1 : most / 2;
  std::vector<SieveTask> wave;
  for (std::uint64_t n = first; n <= to && wave.size() < (n / 2 < first ? most : least);
       n = wave.back().last + 1) {
    wave.push_back(SieveTask::at(n, to));
  }
  return wave;
}

}  // namespace

struct PrimeSieve::Memory {
  struct Task {
    std::mutex mutex;
    std::shared_ptr<const Pieces> pieces = std::make_shared<const Pieces>();
  };

  std::mutex tasks_mutex;
  std::map<std::uint64_t, Task> tasks;  // by their first integer
  Memo<std::pair<std::uint64_t, std::uint64_t>, std::shared_ptr<const Pieces>> parts;
  Memo<std::tuple<PrimeFunction, std::uint64_t, long>, Ball> values;
  Memo<std::string, std::optional<WalkFailure>> verdicts;
  std::mutex progress_mutex;
};

class PrimeSieve::Progress {
 public:
  Progress(PrimeSieve& sieve, std::uint64_t total) : sieve_(sieve), total_(total) {}

  void advance(std::uint64_t integers) {
    const std::lock_guard lock(sieve_.memory_->progress_mutex);
    if (!sieve_.options_.progress || done_ == total_) return;
    done_ += std::min(integers, total_ - done_);
    sieve_.options_.progress(done_, total_);
  }
  void finish() { advance(total_); }

 private:
  PrimeSieve& sieve_;
  std::uint64_t total_;
  std::uint64_t done_ = 0;
};

std::uint64_t walk_start(PrimeFunction f, std::uint64_t from) {
  return f == PrimeFunction::pi ? SieveTask::at(from, from).first : 2;
}

PrimeSieve::PrimeSieve(WalkOptions options)
    : options_(std::move(options)), memory_(std::make_unique<Memory>()) {
  options_.sieve_limit = std::min(options_.sieve_limit, limits::largest_sieve);
}

PrimeSieve::~PrimeSieve() = default;

std::shared_ptr<const Pieces> PrimeSieve::pieces_of(const SieveTask& task, bool wait) {
  std::unique_lock tasks_lock(memory_->tasks_mutex);
  Memory::Task& known = memory_->tasks[task.first];
  tasks_lock.unlock();
  const std::unique_lock lock =
      wait ? std::unique_lock(known.mutex) : std::unique_lock(known.mutex, std::try_to_lock);
  if (!lock) return nullptr;
  const std::uint64_t next = known.pieces->empty() ? task.first : known.pieces->back().last + 1;
  if (next > task.last) return known.pieces;
  std::optional<Pieces> pieces = options_.store ? options_.store->load(task) : std::nullopt;
  if (!pieces || !tiles(*pieces, task)) {
    pieces = SieveTask{next, task.last}.run();
    pieces->insert(pieces->begin(), known.pieces->begin(), known.pieces->end());
    if (options_.store) options_.store->save(task, *pieces);
  }
  known.pieces = std::make_shared<const Pieces>(std::move(*pieces));
  return known.pieces;
}

void PrimeSieve::walk(PrimeFunction f, std::uint64_t from, std::uint64_t to,
                      const std::function<bool(std::span<const Piece>)>& visit) {
  std::uint64_t next = walk_start(f, from);
  Progress progress(*this, to - next + 1);
  for (bool going = true; going && next <= to;) {
    const std::vector<SieveTask> wave = wave_from(next, to);
    // Walks that run at the same time share out the tasks, and wait for each other's only afterwards.
    parallel_for(wave.size(), [&](std::size_t i) {
      pieces_of(wave[i], false);
      progress.advance(wave[i].length());
    });
    for (const SieveTask& task : wave) {
      const std::shared_ptr<const Pieces> pieces = pieces_of(task, true);
      going = visit(std::span(*pieces).first(task.length() / task.piece_length()));
      if (!going) break;
    }
    next = wave.back().last + 1;
  }
  progress.finish();
}

std::shared_ptr<const Pieces> PrimeSieve::parts(const Piece& piece) {
  return memory_->parts.get({piece.first, piece.last}, [&] {
    return std::make_shared<const Pieces>(sieve_pieces(piece.first, piece.last, (piece.length() + 63) / 64));
  });
}

Ball PrimeSieve::value(PrimeFunction f, std::uint64_t n) {
  constexpr std::uint64_t cheap = 1 << 16;
  const Precision precision(default_precision);
  if (f == PrimeFunction::pi || n < cheap) return precise_value(f, n);
  return memory_->values.get({f, n, 0}, [&] {
    Ball sum = 0;
    walk(f, 2, n, [&](std::span<const Piece> pieces) {
      const Piece& last = pieces.back();
      sum += growth(f, pieces.first(pieces.size() - 1));
      sum += growth(f, last.last <= n ? Pieces{last} : sieve_pieces(last.first, n, last.length()));
      return true;
    });
    return sum;
  });
}

Ball PrimeSieve::precise_value(PrimeFunction f, std::uint64_t n) {
  if (n < 2) return 0;
  if (f == PrimeFunction::pi) return memory_->values.get({f, n, 0}, [&] { return Ball(count_primes(n)); });
  constexpr long guard_bits = 16;
  const auto affordable = static_cast<long>((std::uint64_t{1} << 40) / n);
  const long bits = std::min(working_precision(), std::max(default_precision, affordable)) + guard_bits;
  const Precision precision(bits);
  const Ball theta =
      memory_->values.get({PrimeFunction::theta, n, bits}, [&] { return precise_theta(n, bits); });
  return f == PrimeFunction::psi ? theta + psi_minus_theta(n) : theta;
}

Ball PrimeSieve::precise_theta(std::uint64_t n, long bits) {
  const std::uint64_t length = std::max(std::uint64_t{1} << 27, n >> 14);
  std::vector<Ball> sums(n / length + 1);
  Progress progress(*this, n);
  parallel_for(sums.size(), [&](std::size_t i) {
    const Precision precision(bits);
    sums[i] = sum_of_logs(i * length, std::min(n, (i + 1) * length - 1));
    progress.advance(std::min(length, n - i * length));
  });
  Ball sum = 0;
  for (const Ball& part : sums) sum += part;
  return sum;
}

std::optional<WalkFailure> PrimeSieve::remembered(const std::string& key,
                                                  const std::function<std::optional<WalkFailure>()>& check) {
  return memory_->verdicts.get(key, check);
}

}  // namespace pntcert
