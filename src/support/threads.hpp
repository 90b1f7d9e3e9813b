#pragma once

#include <cstddef>
#include <functional>

namespace zerodim::core {

/// `requested`, or fewer if the machine has fewer; 0 requests all.
std::size_t usable_threads(std::size_t requested);

/// Calls `work(0)` to `work(count - 1)` on the calling thread and `threads - 1` others.
void run_on_threads(std::size_t threads, std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace zerodim::core
