#include "support/threads.hpp"

#include <sched.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <thread>

#include "support/guest.hpp"

namespace zerodim::core {

std::size_t usable_threads(std::size_t requested) {
  if (requested == 1) return 1;
  // TBB would load further libraries to answer this, which a small system cannot afford.
  std::size_t machine = std::max(1U, std::thread::hardware_concurrency());
#if defined(__linux__)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) machine = CPU_COUNT(&allowed);
#endif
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
