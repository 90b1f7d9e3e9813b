#pragma once

#include <cstddef>

#include "support/isa.hpp"

namespace zerodim::core {

/// The tile of a matrix product whose right factor is given as rows of different lengths.
constexpr std::size_t kTileSums = 4;
constexpr std::size_t kTileWidth = 32;

template <Isa>
struct RowCombination {
  /// tile[s * kTileWidth + c] = the sum over r of weights[r * kTileSums + s] * rows[r][column + c].
  static void tile(const double* const* rows, const double* weights, std::size_t row_count,
                   std::size_t column, double* tile);
};

}  // namespace zerodim::core
