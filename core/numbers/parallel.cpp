#include "core/numbers/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <memory>
#include <mutex>
#include <utility>

#include "core/base/work.hpp"
#include "core/numbers/ball.hpp"

namespace pntcert {

void set_thread_count(std::size_t count) {
  static std::unique_ptr<tbb::global_control> control;
  control.reset();
  if (count == 0) return;
  // More threads than cores gain nothing, and TBB reserves memory for each one that it may start.
  const auto cores = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  control = std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism,
                                                  std::min(count, cores));
}

std::size_t thread_count() {
  return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism);
}

void free_caches_with_thread() {
  thread_local const struct Caches {
    ~Caches() { flint_cleanup(); }
  } caches;
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task) {
  std::mutex mutex;
  std::atomic<std::size_t> first_failed = count;
  std::exception_ptr failure;
  const std::atomic<bool>* const stop = work::stop;
  const auto run = [&](std::size_t i) {
    if (i > first_failed) return;
    const Precision precision(default_precision);
    free_caches_with_thread();
    const std::atomic<bool>* const outer_stop = std::exchange(work::stop, stop);
    try {
      work::check_stop();
      task(i);
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (i < first_failed) {
        first_failed = i;
        failure = std::current_exception();
      }
    }
    work::stop = outer_stop;
  };
  if (count == 1) {
    run(0);
  } else {
    // Isolation keeps a thread that waits here, perhaps under a lock, from taking up an outer task.
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(std::size_t{0}, count, run, tbb::simple_partitioner()); });
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace pntcert
