#include "app/results/workspace.hpp"

#include <atomic>

#include "core/numbers/parallel.hpp"
#include "verify/bounds/left_out.hpp"
#include "verify/primes/propose.hpp"
#include "verify/zeros/passed_over.hpp"

namespace pntcert::results {
namespace {

SieveOptions walk_options(std::uint64_t sieve_limit, const Watcher& watcher,
                          std::shared_ptr<TaskStore> store) {
  SieveOptions options{.sieve_limit = sieve_limit, .store = std::move(store)};
  if (watcher.say) {
    options.forewarn = [say = watcher.say](const std::string& what, double seconds) {
      say(what + " will take about " + duration_text(seconds));
    };
  }
  if (!watcher.progress) return options;
  options.progress = [progress = watcher.progress](std::uint64_t done, std::uint64_t total) {
    progress("of a walk over the primes",
             total == 0 ? 1 : static_cast<double>(done) / static_cast<double>(total));
  };
  return options;
}

}  // namespace

Workspace::Workspace(std::uint64_t sieve_limit, Watcher watcher, std::shared_ptr<TaskStore> store)
    : watcher_(std::move(watcher)), primes_(walk_options(sieve_limit, watcher_, std::move(store))) {}

Inputs Workspace::examined(Inputs inputs) const {
  if (!watcher_.say) return inputs;
  for (const std::string& note : passed_over(*inputs)) watcher_.say(note);
  for (const std::string& note : left_out_of_bounds(*inputs)) watcher_.say(note);
  return inputs;
}

void Workspace::for_each(std::size_t count, const std::string& stage,
                         const std::function<void(std::size_t)>& task) const {
  std::atomic<std::size_t> done = 0;
  parallel_for(count, [&](std::size_t i) {
    task(i);
    if (watcher_.progress) watcher_.progress(stage, static_cast<double>(++done) / static_cast<double>(count));
  });
}

}  // namespace pntcert::results
