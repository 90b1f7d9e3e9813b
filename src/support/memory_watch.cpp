#include "support/memory_watch.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "support/memory.hpp"
#include "support/threads.hpp"
#include "zerodim/error.hpp"

namespace zerodim::core {
namespace {

/// More than a thread can fill with new numbers.
constexpr double kMostBytesPerSecond = 4e9;
constexpr double kMostSecondsBetweenLooks = 0.05;

/// The other threads of a parallel loop do the same work, and may be about to allocate as much.
double room_for_other_threads(double bytes) {
  return static_cast<double>(threads_at_work() - 1) * (bytes + 2 * kMebibyte);
}

std::string mebibytes(double count) { return std::to_string(std::llround(std::min(count, 1e18))) + " MiB"; }

}  // namespace

double MemoryWatch::growth(double resident) {
  double first = -1;
  return first_resident_.compare_exchange_strong(first, resident) ? 0 : resident - first;
}

void MemoryWatch::look(Clock::time_point now) {
  // A small solve should read no file. Only under a cap can its few allocations fail.
  if (!has_begun_.exchange(true) && !has_mapping_cap()) {
    next_look_ = now + std::chrono::milliseconds(5);
    return;
  }
  const double rate = kMostBytesPerSecond * static_cast<double>(threads_);
  MemoryState state = memory_state(limit_, rate * kMostSecondsBetweenLooks);
  state.mapping_room -= room_for_other_threads(0);
  const double taken = growth(state.resident);
  // The host may be past a limit on resident memory by itself, which does not stop a call that takes little.
  state.resident_room = std::max(state.resident_room, kMebibyte - taken);
  const double available = state.available(taken);
  if (available <= 0) throw LimitError("the memory limit was reached");
  const std::chrono::duration<double> pause(std::clamp(available / rate, 1e-4, kMostSecondsBetweenLooks));
  next_look_ = now + std::chrono::duration_cast<Clock::duration>(pause);
}

void MemoryWatch::require(double bytes, const char* purpose) {
  // Asking the system costs more than a small allocation can lose.
  if (bytes < kMebibyte) return;
  MemoryState state = memory_state(limit_, 2 * bytes);
  state.mapping_room -= room_for_other_threads(bytes);
  const double available = state.available(growth(state.resident) + bytes);
  if (bytes > available) {
    throw LimitError(std::string(purpose) + " would need " + mebibytes(std::ceil(bytes / kMebibyte)) +
                     " of memory, which is more than the " + mebibytes(std::floor(available / kMebibyte)) +
                     " that the limit leaves");
  }
  // The pause until the next look was chosen for more room than this leaves.
  if (2 * bytes > available) next_look_ = Clock::time_point();
}

}  // namespace zerodim::core
