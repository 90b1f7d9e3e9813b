#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "stats.hpp"
#include "zerodim/options.hpp"

namespace zerodim::cli {

inline constexpr const char* kOutOfMemory = "there is not enough memory";

/// Makes --timeout and Ctrl-C hold even inside a long LAPACK or FLINT call, and shows progress on a terminal.
///
/// The library gets a moment to stop by itself. After that a signal handler writes an answer that was
/// prepared beforehand, and ends the process with status 4. There may be one watchdog at a time: let it end
/// before writing the real answer.
class Watchdog {
 public:
  /// Gives the text for standard output, if the command must end for this reason.
  using Answer = std::function<std::string(const std::string& reason)>;

  /// Starts the clock of `options.timeout`. Any `stats` are added to the answer, and must outlive the
  /// watchdog.
  explicit Watchdog(const Options& options, const Answer& answer = {}, const Stats* stats = nullptr);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  void set_answer(const Answer& answer);
  /// The options for a library call, with the time that is left and with progress.
  Options options();
  /// Whether Ctrl-C or SIGTERM came.
  static bool interrupted();

 private:
  double elapsed() const;
  void show(const Progress& progress) const;

  Options options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Has GMP and FLINT end the command with status 4, instead of aborting, when an allocation fails.
void stop_when_out_of_memory();

}  // namespace zerodim::cli
