#include "groebner/primes.hpp"

#include <algorithm>
#include <random>
#include <utility>

namespace zerodim::core {

Primes::Primes(std::uint64_t seed, std::vector<std::uint32_t> first)
    : random_(seed), forced_(std::move(first)) {
  std::reverse(forced_.begin(), forced_.end());
}

Primes Primes::unpredictable() {
  std::random_device device;
  return Primes(std::uint64_t{device()} << 32U | device());
}

PrimeField Primes::next() {
  constexpr std::uint32_t kLeast = PrimeField::kPrimeBound / 2;
  for (;;) {
    std::uint32_t candidate = 0;
    if (forced_.empty()) {
      candidate = static_cast<std::uint32_t>(kLeast + random_.below(kLeast)) | 1U;
    } else {
      candidate = forced_.back();
      forced_.pop_back();
    }
    if (n_is_prime(candidate) != 0 && used_.insert(candidate).second) return PrimeField(candidate);
  }
}

}  // namespace zerodim::core
