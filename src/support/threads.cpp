#include "support/threads.hpp"

#include <sched.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <thread>
#include <utility>

#include "support/guest.hpp"
#include "support/memory.hpp"

namespace zerodim::core {
namespace {

/// The workers that have run a task of ours. They keep their stacks and heaps.
std::atomic<std::size_t> started_workers = 0;

/// TBB ends the process if it cannot start a thread. A thread maps its stack and 64 MiB for a heap of its
/// own, and twice that while it sets the heap up. Without one, each of its allocations would be a system
/// call.
double affordable_threads() {
  constexpr double kThreadBytes = 140 * kMebibyte;
  return 1 + static_cast<double>(started_workers) + std::floor(mapping_room() / kThreadBytes);
}

thread_local std::size_t team_size = 1;

class TeamScope {
 public:
  explicit TeamScope(std::size_t threads) : outer_(std::exchange(team_size, threads)) {}
  TeamScope(const TeamScope&) = delete;
  TeamScope& operator=(const TeamScope&) = delete;
  ~TeamScope() { team_size = outer_; }

 private:
  std::size_t outer_;
};

void count_worker() {
  thread_local bool is_counted = false;
  if (!std::exchange(is_counted, true)) ++started_workers;
}

}  // namespace

std::size_t usable_cores() {
  // TBB would load further libraries to answer this, which a small system cannot afford.
  std::size_t machine = std::max(1U, std::thread::hardware_concurrency());
#if defined(__linux__)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) machine = CPU_COUNT(&allowed);
#endif
  return machine;
}

std::size_t usable_threads(std::size_t requested) {
  if (requested == 1) return 1;
  const std::size_t wanted = requested == 0 ? usable_cores() : std::min(requested, usable_cores());
  return static_cast<std::size_t>(std::min(static_cast<double>(wanted), affordable_threads()));
}

void run_on_threads(std::size_t threads, std::size_t count, const std::function<void(std::size_t)>& work) {
  if (threads > started_workers + 1 && static_cast<double>(threads) > affordable_threads()) {
    for (std::size_t k = 0; k < count; ++k) work(k);
    return;
  }
  // An arena takes far longer to make than a short loop takes to run.
  thread_local tbb::task_arena arena;
  if (arena.is_active() && arena.max_concurrency() != static_cast<int>(threads)) arena.terminate();
  if (!arena.is_active()) arena.initialize(static_cast<int>(threads));
  arena.execute([&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t k) {
      // Slot 0 of the arena is the calling thread's.
      if (tbb::this_task_arena::current_thread_index() != 0) count_worker();
      const TeamScope team(std::min(threads, count));
      const GuestScope scope;
      work(k);
    });
  });
}

std::size_t threads_at_work() { return team_size; }

}  // namespace zerodim::core
