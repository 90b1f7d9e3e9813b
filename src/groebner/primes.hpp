#pragma once

#include <cstdint>
#include <unordered_set>
#include <vector>

#include "polynomial/prime_field.hpp"
#include "support/random.hpp"

namespace zerodim::core {

/// Distinct random primes between 2^30 and 2^31. A solve seeds them by the input's fingerprint, so that runs
/// repeat and yet there is no fixed list to build an input against.
class Primes {
 public:
  /// The primes in `first` come before the random ones, so that a test can force an unlucky one.
  explicit Primes(std::uint64_t seed, std::vector<std::uint32_t> first = {});

  /// Seeded by the operating system, so that no input can be built against them.
  static Primes unpredictable();

  PrimeField next();
  Random& random() { return random_; }

 private:
  Random random_;
  std::vector<std::uint32_t> forced_;
  std::unordered_set<std::uint32_t> used_;
};

}  // namespace zerodim::core
