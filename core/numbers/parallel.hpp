// Work on all cores, with results that do not depend on how many there are.
#pragma once

#include <cstddef>
#include <functional>

namespace pntcert {

// Caps the threads of the whole process; 0 means all cores.
void set_thread_count(std::size_t count);
std::size_t thread_count();

// Has the numbers that FLINT keeps for this thread freed when the thread ends.
void free_caches_with_thread();

// Calls task(0), ..., task(count - 1), each at the default precision, and may be nested. If tasks throw,
// the exception of the lowest index is the one passed on.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task);

}  // namespace pntcert
