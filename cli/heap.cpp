// A page fault costs more than most of what a solve does with the page. The library must leave its host's
// heap alone, but the command can keep freed memory for reuse and ask for huge pages.
#include <cstdlib>

#if defined(__GLIBC__)

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdint>
#include <initializer_list>

namespace {

bool tune_heap() {
  constexpr int kStretch = 32 << 20;
  for (const int resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit cap{};
    if (getrlimit(resource, &cap) != 0 || cap.rlim_cur != RLIM_INFINITY) return false;
  }
  mallopt(M_MMAP_THRESHOLD, kStretch);
  mallopt(M_TRIM_THRESHOLD, 8 * kStretch);
  // This stretches the heap without touching it.
  void* volatile block = std::malloc(kStretch - (1 << 20));
  const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  const std::uintptr_t start = reinterpret_cast<std::uintptr_t>(block) / page * page;
  if (start != 0) madvise(reinterpret_cast<void*>(start), kStretch - (1 << 20), MADV_HUGEPAGE);
  std::free(block);
  return true;
}

[[maybe_unused]] const bool kTuned = tune_heap();

}  // namespace

#endif
