#pragma once

#include <cstdint>

namespace zerodim::core {

/// SplitMix64. Unlike the standard distributions it gives the same numbers on every platform, and it
/// costs nothing to seed.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31U);
  }

  /// In [0, bound).
  std::uint64_t below(std::uint64_t bound) { return next() % bound; }
  /// In [-1, 1).
  double symmetric() { return static_cast<double>(next() >> 11U) * 0x1p-52 - 1; }
  /// Makes all later numbers depend on `value`, for hashing.
  void absorb(std::uint64_t value) { state_ = next() ^ value; }

 private:
  std::uint64_t state_;
};

}  // namespace zerodim::core
