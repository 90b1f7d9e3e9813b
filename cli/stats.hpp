// What --stats reports. Nothing here allocates, so a signal handler can report on a run that it ends.
#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <string_view>

namespace zerodim {
struct Solution;
}

namespace zerodim::cli {

class Stats {
 public:
  /// Far more than all stages take.
  using Buffer = std::array<char, 4096>;

  /// Starts the clock.
  explicit Stats(bool as_json) : as_json_(as_json) {}

  bool as_json() const { return as_json_; }
  void end_reading() { reading_seconds_ = elapsed(); }

  /// The figures up to now, in `buffer`: a JSON object, or lines for people. Without a solution the route is
  /// none, and the time after reading is one stage, "unfinished".
  std::string_view report(const Solution* solution, Buffer& buffer) const;

 private:
  using Clock = std::chrono::steady_clock;

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  bool as_json_;
  Clock::time_point start_ = Clock::now();
  std::atomic<double> reading_seconds_ = -1;  // Negative while reading.
};

}  // namespace zerodim::cli
