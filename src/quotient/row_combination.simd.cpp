#include "quotient/row_combination.hpp"

#include "support/simd_begin.hpp"

namespace zerodim::core {

template <>
void RowCombination<kIsa>::tile(const double* const* rows, const double* weights, std::size_t row_count,
                                std::size_t column, double* tile) {
  constexpr std::size_t kVectors = kIsa == Isa::avx512 ? 4 : 2;  // what the registers hold
  for (std::size_t start = 0; start < kTileWidth; start += kVectors * kLanes) {
    Doubles sums[kTileSums][kVectors] = {};
    for (std::size_t r = 0; r < row_count; ++r) {
#pragma GCC unroll 4
      for (std::size_t v = 0; v < kVectors; ++v) {
        const Doubles entries = load(rows[r] + column + start + v * kLanes);
#pragma GCC unroll 4
        for (std::size_t s = 0; s < kTileSums; ++s) {
          sums[s][v] = multiply_add(entries, broadcast(weights[r * kTileSums + s]), sums[s][v]);
        }
      }
    }
    for (std::size_t s = 0; s < kTileSums; ++s) {
      for (std::size_t v = 0; v < kVectors; ++v)
        store(tile + s * kTileWidth + start + v * kLanes, sums[s][v]);
    }
  }
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
