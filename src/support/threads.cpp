#include "support/threads.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "support/guest.hpp"

namespace zerodim::core {

std::size_t usable_threads(std::size_t requested) {
  if (requested == 1) return 1;  // without waking TBB
  const auto machine = static_cast<std::size_t>(tbb::info::default_concurrency());
  return requested == 0 ? machine : std::min(requested, machine);
}

void run_on_threads(std::size_t threads, std::size_t count, const std::function<void(std::size_t)>& work) {
  // An arena takes far longer to make than a short loop takes to run.
  thread_local tbb::task_arena arena;
  if (arena.is_active() && arena.max_concurrency() != static_cast<int>(threads)) arena.terminate();
  if (!arena.is_active()) arena.initialize(static_cast<int>(threads));
  arena.execute([&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t k) {
      const GuestScope scope;
      work(k);
    });
  });
}

}  // namespace zerodim::core
