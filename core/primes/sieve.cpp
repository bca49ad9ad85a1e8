#include "core/primes/sieve.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <bit>
#include <map>
#include <mutex>
#include <set>
#include <sstream>
#include <tuple>
#include <utility>

#include "core/base/errors.hpp"
#include "core/numbers/parallel.hpp"
#include "core/primes/charges.hpp"
#include "core/primes/jumps.hpp"
#include "core/primes/psi.hpp"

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
std::vector<SieveTask> wave_from(std::uint64_t first, std::uint64_t to, const Residue& residue) {
  const std::size_t most = thread_count() == 1 ? 1 : 8 * thread_count();
  const std::size_t least = first < (1U << 24) ? 1 : most / 2;
  std::vector<SieveTask> wave;
  for (std::uint64_t n = first; n <= to && wave.size() < (n / 2 < first ? most : least);
       n = wave.back().last + 1) {
    wave.push_back(SieveTask::at(n, to, residue));
  }
  return wave;
}

// Rounded up.
std::uint64_t two_thirds_power(std::uint64_t n) { return n_pow(whole_root(n, 3) + 1, 2); }

// What psi_by_identity costs, in integers of a sieve. Its logarithms grow dearer with the precision much
// faster than a plain product of the primes does.
std::uint64_t identity_work(std::uint64_t n, long bits) {
  const auto words = static_cast<std::uint64_t>(std::max(bits, default_precision) / default_precision);
  return (words * words * words << 21) + (3 + words) * 2 * two_thirds_power(n);
}

std::uint64_t value_work(PrimeFunction f, std::uint64_t n, long bits = default_precision) {
  return f == PrimeFunction::pi ? two_thirds_power(n) : std::min(n, identity_work(n, bits));
}

double value_seconds(std::uint64_t work) { return static_cast<double>(work) / 3e9; }

std::string rough_text(double amount) {
  std::ostringstream text;
  text.precision(3);
  text << amount;
  return text.str();
}

std::string rough_text(std::uint64_t n) { return rough_text(static_cast<double>(n)); }

}  // namespace

struct PrimeSieve::Memory {
  struct Verdict {
    std::optional<WalkFailure> failure;
    std::shared_ptr<const Receipt> receipt;
  };
  struct Task {
    std::mutex mutex;
    std::map<Residue, std::shared_ptr<const Pieces>> pieces;
  };

  std::mutex tasks_mutex;
  std::map<std::uint64_t, Task> tasks;  // by their first integer
  std::vector<std::weak_ptr<const std::vector<SieveTask>>> expected;
  Memo<std::tuple<std::uint64_t, std::uint64_t, Residue>, std::shared_ptr<const Pieces>> parts;
  Memo<std::tuple<PrimeFunction, std::uint64_t, long>, Ball> values;
  Memo<std::uint64_t, std::uint64_t> nth_primes;
  Memo<std::string, Verdict> verdicts;
  std::mutex hooks_mutex;
  std::set<std::pair<std::string, std::uint64_t>> forewarned;  // by the verb and the end
};

class PrimeSieve::Progress {
 public:
  Progress(PrimeSieve& sieve, std::uint64_t total) : sieve_(sieve), total_(total) {}

  void advance(std::uint64_t integers) {
    const std::lock_guard lock(sieve_.memory_->hooks_mutex);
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

double likely_work(PrimeFunction f, std::uint64_t first, std::uint64_t last) {
  if (first >= last || last < 2) return static_cast<double>(value_work(f, last));
  const std::uint64_t start = SieveTask::at(std::max<std::uint64_t>(first, 2), last).first;
  return static_cast<double>(value_work(f, start - 1)) +
         static_cast<double>(SieveTask::at(last, last).last - start + 1);
}

PrimeSieve::PrimeSieve(SieveOptions options)
    : options_(std::move(options)), memory_(std::make_unique<Memory>()) {
  options_.sieve_limit = std::min(options_.sieve_limit, limits::largest_sieve);
}

PrimeSieve::~PrimeSieve() = default;

bool PrimeSieve::within_limit(PrimeFunction f, std::uint64_t first, std::uint64_t last) const {
  if (last <= sieve_limit() || (f == PrimeFunction::pi && first == last && last <= largest_prime_count))
    return true;
  return last <= limits::largest_sieve && likely_work(f, first, last) <= static_cast<double>(sieve_limit());
}

void PrimeSieve::require_within_limit(PrimeFunction f, std::uint64_t first, std::uint64_t last) const {
  if (within_limit(f, first, last)) return;
  if (last > limits::largest_sieve)
    throw LimitError("this needs the primes beyond 10^19, which no --sieve-limit allows");
  const double work = std::min(likely_work(f, first, last), static_cast<double>(last));
  throw LimitError("this needs the work of sieving about " + rough_text(work) +
                   " integers, and the limit is " + std::to_string(sieve_limit()) +
                   "; --sieve-limit raises it, up to 10^19");
}

void PrimeSieve::forewarn(const std::string& what, std::uint64_t end, double seconds) const {
  constexpr double minute = 60;
  if (!options_.forewarn || seconds <= minute) return;
  const std::lock_guard lock(memory_->hooks_mutex);
  if (memory_->forewarned.emplace(what.substr(0, what.find(' ')), end).second) {
    options_.forewarn(what + " " + rough_text(end), seconds);
  }
}

std::shared_ptr<const Pieces> PrimeSieve::pieces_of(const SieveTask& task, bool wait,
                                                    const std::function<void()>& starting) {
  std::unique_lock tasks_lock(memory_->tasks_mutex);
  Memory::Task& known = memory_->tasks[task.first];
  tasks_lock.unlock();
  const std::unique_lock lock =
      wait ? std::unique_lock(known.mutex) : std::unique_lock(known.mutex, std::try_to_lock);
  if (!lock) return nullptr;
  const auto next_for = [&](const Residue& residue) {
    const auto found = known.pieces.find(residue);
    return found == known.pieces.end() ? task.first : found->second->back().last + 1;
  };
  const std::uint64_t next = next_for(task.residue);
  if (next > task.last) return known.pieces[task.residue];
  std::optional<Pieces> stored = options_.store ? options_.store->load(task) : std::nullopt;
  if (stored && tiles(*stored, task))
    return known.pieces[task.residue] = std::make_shared<const Pieces>(std::move(*stored));
  starting();
  std::vector<Residue> classes = expected_classes(task);
  std::erase_if(classes, [&](const Residue& residue) { return next_for(residue) != next; });
  std::vector<Pieces> made = sieve_classes(next, task.last, task.piece_length(), classes);
  for (std::size_t i = 0; i < classes.size(); ++i) {
    if (next > task.first) {
      const Pieces& earlier = *known.pieces[classes[i]];
      made[i].insert(made[i].begin(), earlier.begin(), earlier.end());
    }
    if (options_.store)
      options_.store->save({.first = task.first, .last = task.last, .residue = classes[i]}, made[i]);
    known.pieces[classes[i]] = std::make_shared<const Pieces>(std::move(made[i]));
  }
  return known.pieces[task.residue];
}

std::shared_ptr<const void> PrimeSieve::expect(std::vector<SieveTask> stretches) {
  auto held = std::make_shared<const std::vector<SieveTask>>(std::move(stretches));
  const std::lock_guard lock(memory_->tasks_mutex);
  std::erase_if(memory_->expected, [](const auto& entry) { return entry.expired(); });
  memory_->expected.push_back(held);
  return held;
}

std::vector<Residue> PrimeSieve::expected_classes(const SieveTask& task) {
  std::set<Residue> classes{task.residue};
  const std::lock_guard lock(memory_->tasks_mutex);
  for (const auto& entry : memory_->expected) {
    const auto stretches = entry.lock();
    if (!stretches) continue;
    for (const SieveTask& stretch : *stretches) {
      if (stretch.first <= task.last && task.first <= stretch.last) classes.insert(stretch.residue);
    }
  }
  return {classes.begin(), classes.end()};
}

std::shared_ptr<const Pieces> PrimeSieve::parts(const Piece& piece, const Residue& residue) {
  const Prepaid prepaid;
  return memory_->parts.get({piece.first, piece.last, residue}, [&] {
    return std::make_shared<const Pieces>(
        sieve_pieces(piece.first, piece.last, piece.part_length(), residue));
  });
}

Ball PrimeSieve::value(PrimeFunction f, std::uint64_t n) {
  const Precision precision(default_precision);
  return precise_value(f, n);
}

void PrimeSieve::pay_for_count(const std::string& item, std::uint64_t height) const {
  require_within_limit(PrimeFunction::pi, height, height);
  const std::uint64_t work = value_work(PrimeFunction::pi, height);
  SieveCharge{item, work, work}.pay();
}

Ball PrimeSieve::precise_value(PrimeFunction f, std::uint64_t n) {
  if (n < 2) return 0;
  if (f == PrimeFunction::pi) {
    pay_for_count("pi " + std::to_string(n), n);
    return memory_->values.get({f, n, 0}, [&] {
      forewarn("counting the primes to", n, value_seconds(value_work(f, n)));
      return Ball(count_primes(n));
    });
  }
  require_within_limit(f, n, n);
  constexpr long guard_bits = 32;
  const auto affordable = static_cast<long>((std::uint64_t{1} << 40) / n);
  const long bits = std::min(working_precision(), std::max(4 * default_precision, affordable));
  const std::uint64_t work = value_work(f, n, bits);
  SieveCharge{"theta " + std::to_string(n) + " " + std::to_string(bits), work,
              std::max(work, std::min(n, sieve_limit()))}
      .pay();
  const Prepaid prepaid;
  const Precision precision(bits + guard_bits);
  Ball theta =
      memory_->values.get({PrimeFunction::theta, n, bits}, [&] { return computed_theta(n, work < n); });
  if (f == PrimeFunction::theta) return theta;
  return memory_->values.get({f, n, bits}, [&] { return theta + psi_minus_theta(n); });
}

Ball PrimeSieve::computed_theta(std::uint64_t n, bool by_identity) {
  const long bits = working_precision();
  Progress progress(*this, n);
  Ball sum = 0;
  if (by_identity) {
    forewarn("computing theta and psi at", n,
             value_seconds(identity_work(n, bits)) / static_cast<double>(thread_count()));
    sum = psi_by_identity(n, PsiPlan::best_for(n), [&](double share) {
      progress.advance(static_cast<std::uint64_t>(share * static_cast<double>(n)));
    });
    sum -= psi_minus_theta(n);
  } else {
    constexpr std::uint64_t length = std::uint64_t{1} << 27;
    std::vector<Ball> sums(n / length + 1);
    parallel_for(sums.size(), [&](std::size_t i) {
      const Precision precision(bits);
      sums[i] = sum_of_logs(i * length, std::min(n, (i + 1) * length - 1));
      progress.advance(length);
    });
    for (const Ball& part : sums) sum += part;
  }
  progress.finish();
  return sum;
}

std::uint64_t PrimeSieve::nth_prime(std::uint64_t n) {
  // The tariff takes log p as 3/4 of the bits of n, and a little more. primecount stops at 2^63.
  constexpr std::uint64_t largest_index = 200'000'000'000'000'000;
  if (n > largest_index) throw LimitError("prime(n) is past the limit of n = 2*10^17");
  pay_for_count("prime " + std::to_string(n),
                n * (3 * static_cast<std::uint64_t>(std::bit_width(n)) / 4 + 1));
  return memory_->nth_primes.get(n, [n] { return pntcert::nth_prime(n); });
}

std::optional<WalkFailure> PrimeSieve::remembered(const std::string& key,
                                                  const std::function<std::optional<WalkFailure>()>& check) {
  std::optional<Prepaid> prepaid;
  if (!SieveBill::add("walk " + key)) prepaid.emplace();
  bool checked_now = false;
  const Memory::Verdict verdict = memory_->verdicts.get(key, [&] {
    checked_now = true;
    Memory::Verdict found;
    found.receipt = std::make_shared<const Receipt>([&] { found.failure = check(); });
    return found;
  });
  if (!checked_now) verdict.receipt->pay();
  return verdict.failure;
}

PieceReader::PieceReader(PrimeSieve& primes, std::uint64_t from, std::uint64_t to, bool reports_progress,
                         const Residue& residue)
    : primes_(primes), residue_(residue), next_(SieveTask::at(from, from).first), to_(to), ahead_(next_) {
  // Of all the functions, pi has the cheapest starting value.
  primes.require_within_limit(PrimeFunction::pi, from, to);
  SieveCharge{"", 0, std::max(SieveTask::at(to, to).last - next_, std::min(to, primes.sieve_limit()))}.pay();
  if (reports_progress) progress_ = std::make_unique<PrimeSieve::Progress>(primes, to - next_ + 1);
}

PieceReader::~PieceReader() {
  try {
    if (progress_) progress_->finish();
  } catch (...) {
    // The hook asks to stop work that is over.
  }
}

void PieceReader::sieve_ahead() {
  const std::vector<SieveTask> wave = wave_from(ahead_, to_, residue_);
  const auto starting = [&](const SieveTask& task) {
    // Most false claims fail in the first hundredths of a second, and need no warning.
    if (task.first < (1U << 27)) return;
    const double seconds = likely_seconds(wave.front().first, to_) / static_cast<double>(thread_count());
    primes_.forewarn("sieving from " + rough_text(wave.front().first) + " to", to_, seconds);
  };
  // Walks that run at the same time share out the tasks, and wait for each other's only afterwards.
  parallel_for(wave.size(), [&](std::size_t i) {
    primes_.pieces_of(wave[i], false, [&] { starting(wave[i]); });
    if (progress_) progress_->advance(wave[i].length());
  });
  ahead_ = wave.back().last + 1;
}

std::span<const Piece> PieceReader::next() {
  if (next_ > to_) return {};
  const SieveTask task = SieveTask::at(next_, to_, residue_);
  // All the tasks below the limit are together no more than one walk may sieve.
  if (task.first > primes_.sieve_limit()) {
    SieveCharge{"sieve " + std::to_string(task.last), task.length()}.pay();
  }
  const Prepaid prepaid;
  if (next_ == ahead_) sieve_ahead();
  pieces_ = primes_.pieces_of(task, true, [] {});
  next_ = task.last + 1;
  return std::span(*pieces_).first(task.length() / task.piece_length());
}

}  // namespace pntcert
