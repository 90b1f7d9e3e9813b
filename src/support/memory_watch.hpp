#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>

namespace zerodim::core {

/// Keeps one call within the memory that it can get. Large allocations are announced to it. Small ones add
/// up too, so it also looks at the size of the process from time to time: the less room, the more often.
/// Any thread may call it.
class MemoryWatch {
 public:
  using Clock = std::chrono::steady_clock;

  /// `limit` bounds the resident size of the process, unless it is 0.
  MemoryWatch(std::size_t limit, std::size_t threads) : limit_(limit), threads_(threads) {}

  /// Throws `LimitError` if the memory is used up.
  void poll(Clock::time_point now) {
    if (now >= next_look_.load(std::memory_order_relaxed)) look(now);
  }

  /// Throws `LimitError` if `bytes` more would not fit.
  void require(double bytes, const char* purpose);

 private:
  void look(Clock::time_point now);
  double growth(double resident);

  std::size_t limit_;
  std::size_t threads_;
  std::atomic<bool> has_begun_ = false;
  std::atomic<Clock::time_point> next_look_{};
  std::atomic<double> first_resident_ = -1;  // negative until the first look
};

}  // namespace zerodim::core
