// What happens when zerodim finds that it has gone wrong itself.
#pragma once

#include <cstddef>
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
  static constexpr std::size_t kMost = 200;

  /// `sought` completes "200 tries did not find ...". `spare` is for failures that the input itself can
  /// explain.
  explicit Retries(const char* sought, std::size_t spare = 0) : sought_(sought), most_(kMost + spare) {}

  void count_failure() {
    if (++failures_ == most_) fail_internally(std::to_string(most_) + " tries did not find " + sought_);
  }

 private:
  const char* sought_;
  std::size_t most_;
  std::size_t failures_ = 0;
};

}  // namespace zerodim::core
