#include "support/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <memory>
#include <mutex>

#include "support/cgroup.hpp"
#include "support/small_file.hpp"
#include "zerodim/error.hpp"

namespace zerodim::core {
namespace {

constexpr double kLeastReserve = 2 * kMebibyte;

double page_bytes() { return static_cast<double>(sysconf(_SC_PAGESIZE)); }

struct ProcessSize {
  double mapped;
  double resident;
  double shared;  ///< The resident pages of files, which the kernel can drop.
  double data;    ///< The private, writable mappings.
};

ProcessSize process_size() {
  const std::string text = read_small_file("/proc/self/statm");
  std::string_view rest = text;
  std::array<double, 6> fields{};
  for (double& field : fields) field = page_bytes() * leading_count(take_field(rest, ' ')).value_or(0);
  return {fields[0], fields[1], fields[2], fields[5]};
}

double soft_cap(int resource) {
  rlimit cap{};
  if (getrlimit(resource, &cap) != 0 || cap.rlim_cur == RLIM_INFINITY) return HUGE_VAL;
  return static_cast<double>(cap.rlim_cur);
}

/// Where a cap leaves glibc no room for a thread's own heap, each small allocation takes a page. FLINT makes
/// some 4,000 numbers at a time.
double reserve_for_this_thread() {
#if defined(__GLIBC__)
  if (gettid() != getpid()) return 20 * kMebibyte;
#endif
  return 0;
}

double room_under_caps(const ProcessSize& size) {
  const double address_space = soft_cap(RLIMIT_AS) - size.mapped - reserve_for_this_thread();
  return std::max(0.0, std::min(address_space, soft_cap(RLIMIT_DATA) - size.data));
}

/// Finding the groups takes a dozen reads, so it is done once a second at most. A running container's limit
/// can change.
std::shared_ptr<const CgroupLimits> cgroup_limits(double machine) {
  struct Cache {
    std::mutex mutex;
    std::shared_ptr<const CgroupLimits> limits;
    std::chrono::steady_clock::time_point expiry;
  };
  // It is never destroyed, since a host may still solve while it exits.
  static Cache& cache = *new Cache;
  // In a child of `fork`, the thread that held the lock may not exist.
  const std::unique_lock lock(cache.mutex, std::try_to_lock);
  if (!lock) return std::make_shared<const CgroupLimits>(machine);
  if (const auto now = std::chrono::steady_clock::now(); !cache.limits || now > cache.expiry) {
    cache.limits = std::make_shared<const CgroupLimits>(machine);
    cache.expiry = now + std::chrono::seconds(1);
  }
  return cache.limits;
}

}  // namespace

bool has_mapping_cap() { return soft_cap(RLIMIT_AS) < HUGE_VAL || soft_cap(RLIMIT_DATA) < HUGE_VAL; }

double mapping_room() { return has_mapping_cap() ? room_under_caps(process_size()) : HUGE_VAL; }

double MemoryState::available(double taken) const {
  const double reserve = kLeastReserve + std::max(taken, 0.0) / 4;
  return std::max(0.0, std::min(resident_room, mapping_room - reserve));
}

MemoryState memory_state(std::size_t limit, double enough) {
  const ProcessSize size = process_size();
  const double machine = page_bytes() * static_cast<double>(sysconf(_SC_PHYS_PAGES));
  const double under_limit = limit == 0 ? HUGE_VAL : static_cast<double>(limit) - size.resident;
  const double in_machine = machine - (size.resident - size.shared);
  return {size.resident, std::min({under_limit, in_machine, cgroup_limits(machine)->room(enough)}),
          room_under_caps(size)};
}

double available_memory(std::size_t limit) { return memory_state(limit).available(0); }

void require_mapping_room(double bytes) {
  if (mapping_room() <= bytes + kLeastReserve) throw LimitError("the memory limit was reached");
}

}  // namespace zerodim::core
