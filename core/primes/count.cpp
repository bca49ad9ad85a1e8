// pi(n) and the n-th prime, from primecount.
#include <pthread.h>

#include <limits>
#include <mutex>
#include <primecount.hpp>
#include <primesieve.hpp>
#include <string>
#include <utility>

#include "core/primes/jumps.hpp"

namespace pntcert {
namespace {

// primecount's threads are OpenMP's, and libgomp ends the process with exit 1, which means "refuted", if it
// cannot start one. So primecount gets none while one of these lives. That setting is a global, which also
// sets primesieve's, and the last to leave puts both back.
class OneThread {
 public:
  OneThread() {
    const std::lock_guard lock(mutex_);
    if (users_++ > 0) return;
    count_threads_ = primecount::get_num_threads();
    sieve_threads_ = primesieve::get_num_threads();
    primecount::set_num_threads(1);
  }
  OneThread(const OneThread&) = delete;
  OneThread& operator=(const OneThread&) = delete;
  ~OneThread() {
    const std::lock_guard lock(mutex_);
    if (--users_ == 0) put_back();
  }

  static void before_fork() { mutex_.lock(); }
  static void after_fork_in_parent() { mutex_.unlock(); }
  // A child has none of the threads that were counting.
  static void after_fork_in_child() {
    if (std::exchange(users_, 0) > 0) put_back();
    mutex_.unlock();
  }

 private:
  static void put_back() {
    primecount::set_num_threads(count_threads_);
    primesieve::set_num_threads(sieve_threads_);
  }

  // It is never held during a count, so a fork does not wait for one.
  static inline std::mutex mutex_;
  static inline int users_ = 0;
  static inline int count_threads_ = 0;
  static inline int sieve_threads_ = 0;
};

[[maybe_unused]] const int watches_forks =
    pthread_atfork(OneThread::before_fork, OneThread::after_fork_in_parent, OneThread::after_fork_in_child);

}  // namespace

std::uint64_t count_primes(std::uint64_t n) {
  const OneThread setting;
  if (n <= std::numeric_limits<std::int64_t>::max())
    return static_cast<std::uint64_t>(primecount::pi(static_cast<std::int64_t>(n)));
    // Past 2^63, primecount 7 and 8 have no call in common.
#if PRIMECOUNT_VERSION_MAJOR >= 8
  return primecount::pi(primecount::pc_int128_t{n, 0}).lo;
#else
  return std::stoull(primecount::pi(std::to_string(n)));
#endif
}

std::uint64_t nth_prime(std::uint64_t n) {
  const OneThread setting;
  return static_cast<std::uint64_t>(primecount::nth_prime(static_cast<std::int64_t>(n)));
}

}  // namespace pntcert
