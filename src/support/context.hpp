#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "support/isa.hpp"
#include "support/memory_watch.hpp"
#include "zerodim/error.hpp"
#include "zerodim/options.hpp"

namespace zerodim::core {

/// What one call into the library may spend: time, memory and threads. Every long loop polls it.
class Context {
 public:
  /// Whether `check` looks at the memory. Code that allocates nothing has no need.
  enum class Memory { watched, unwatched };

  /// Throws `InputError` for invalid options.
  explicit Context(Options options = {}, Isa isa = best_isa(), Memory memory = Memory::watched);

  const Limits& limits() const { return options_.limits; }
  Isa isa() const { return isa_; }
  std::size_t threads() const { return threads_; }

  /// Throws `LimitError` once the time or the memory is used up, or the call is cancelled. Any thread may.
  /// It reads the clock, so call it every 10 microseconds to 100 milliseconds of work.
  void check() const;
  /// `check`, with news for the progress callback.
  void report(std::size_t done, std::size_t total) const;
  /// Throws `LimitError` if `bytes` more would not fit. Call it before a large allocation, since FLINT
  /// and GMP abort when one fails.
  void require_memory(double bytes, const char* purpose) const;
  /// Throws `LimitError` if `bits` of working precision go past the limit on digits.
  void require_precision(long bits) const;

  /// Calls `work(0)` to `work(count - 1)` in any order, on the allowed threads, polling between the calls.
  /// Give each call some microseconds of work at least.
  void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) const;

  /// Charges the time of its life to a named stage, less that of stages inside it.
  /// It does nothing inside `parallel_for`.
  class Stage {
   public:
    Stage(const Context& context, const char* name);
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;
    ~Stage();

   private:
    const Context* context_ = nullptr;
    std::size_t outer_ = 0;
  };

  /// Seconds for each stage, in the order of their first start.
  std::vector<std::pair<const char*, double>> stage_times() const;

 private:
  using Clock = std::chrono::steady_clock;

  bool on_calling_thread() const { return std::this_thread::get_id() == caller_; }
  void switch_stage(std::size_t stage) const;

  Options options_;
  Isa isa_;
  std::size_t threads_;
  Memory memory_;
  mutable MemoryWatch memory_watch_;
  std::thread::id caller_ = std::this_thread::get_id();
  Clock::time_point start_ = Clock::now();

  // Only the calling thread touches these.
  mutable std::vector<std::pair<const char*, double>> stages_{{"other", 0.0}};
  mutable std::size_t stage_ = 0;
  mutable Clock::time_point stage_start_ = start_;
  mutable Clock::time_point last_progress_ = start_;
  mutable std::pair<std::size_t, std::size_t> progress_{0, 0};
  mutable bool in_parallel_ = false;
};

}  // namespace zerodim::core
