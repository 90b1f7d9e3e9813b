// What ilogb and ldexp do, without the call that a family's instance would feel.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

namespace zerodim::core {

/// floor(log2 |x|), kept between -1000 and 1000 for every x.
inline int binary_exponent(double x) {
  return std::clamp(static_cast<int>((std::bit_cast<std::uint64_t>(x) >> 52U) & 0x7FFU) - 1023, -1000, 1000);
}

/// For an exponent between -1000 and 1000.
inline double power_of_two(int exponent) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(exponent + 1023) << 52U);
}

}  // namespace zerodim::core
