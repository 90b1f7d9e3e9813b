// What happens when zerodim finds that it has gone wrong itself.
#pragma once

#include <stdexcept>
#include <string>

namespace zerodim::core {

/// Nothing in the library catches this, so it can never turn into an answer or a fallback.
[[noreturn]] inline void fail_internally(const std::string& cause) {
  throw std::logic_error("internal error: " + cause +
                         "; the fault is in zerodim or a library that it uses, so please report the input");
}

/// Bounds a loop that draws again after bad luck. Each draw succeeds far more often than not, so a long run
/// of failures is a fault, which must not go on for ever.
class Retries {
 public:
  static constexpr int kMost = 200;

  /// `sought` completes "200 tries did not find ...".
  explicit Retries(const char* sought) : sought_(sought) {}

  void count_failure() {
    if (++failures_ == kMost) fail_internally(std::to_string(kMost) + " tries did not find " + sought_);
  }

 private:
  const char* sought_;
  int failures_ = 0;
};

}  // namespace zerodim::core
