#pragma once

#include <cstddef>
#include <functional>

namespace zerodim::core {

/// The processors that this thread may run on.
std::size_t usable_cores();

/// `requested`, or fewer if there are fewer cores or a cap on memory has no room for more; 0 requests all.
std::size_t usable_threads(std::size_t requested);

/// Calls `work(0)` to `work(count - 1)` on the calling thread and `threads - 1` others. If there is no
/// longer the memory to start those, the calling thread works alone.
void run_on_threads(std::size_t threads, std::size_t count, const std::function<void(std::size_t)>& work);

/// The threads that share the `work` that this thread is in; 1 outside `run_on_threads`.
std::size_t threads_at_work();

}  // namespace zerodim::core
