// What the problems in this folder share: random numbers, and instances whose true root is known.
#pragma once

#include <algorithm>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <vector>
#include <zerodim/family.hpp>

namespace problems {

/// The same numbers on every platform, which the standard distributions do not promise.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
  }

 private:
  std::mt19937_64 engine_;
};

/// `truth` is a root, up to the rounding of the parameters.
struct Scene {
  std::vector<double> parameters;
  std::vector<double> truth;
};

/// The distance from the truth to the nearest root, relative to the truth's size.
inline double miss(const zerodim::Instance& instance, const std::vector<double>& truth) {
  double size = 1;
  for (const double value : truth) size = std::max(size, std::abs(value));
  double nearest = std::numeric_limits<double>::infinity();
  for (const zerodim::InstanceRoot root : instance) {
    double distance = 0;
    for (std::size_t k = 0; k < truth.size(); ++k)
      distance = std::max(distance, std::abs(root[k] - truth[k]));
    nearest = std::min(nearest, distance);
  }
  return nearest / size;
}

}  // namespace problems
