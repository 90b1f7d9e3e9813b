#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "groebner/modular_kernel.hpp"

namespace zerodim::core {

/// A monic row of a dense matrix.
struct EchelonRow {
  std::uint32_t origin;         ///< The row that first brought this leading column.
  std::uint32_t leading;        ///< Its column.
  std::vector<Residue> values;  ///< From the leading column on.
};

using DenseRow = std::vector<Accumulator>;

/// Rows modulo a prime, each of which is zero in the leading columns of those before it.
class DenseEchelon {
 public:
  DenseEchelon(const PrimeField& field, Isa isa) : field_(field), isa_(isa) {}

  const std::vector<EchelonRow>& rows() const { return rows_; }

  /// By the rows from `first` on.
  void reduce(DenseRow& row, std::size_t first) const {
    for (const EchelonRow& pivot : std::span(rows_).subspan(first)) {
      const Residue factor = field_.negate(field_.reduce(row[pivot.leading]));
      if (factor == 0) continue;
      modular_axpy(isa_, field_, row.data() + pivot.leading, factor, pivot.values.data(),
                   pivot.values.size());
    }
  }

  /// `row` must be reduced. False if it is zero.
  bool add(std::size_t origin, const DenseRow& row) {
    const auto leading =
        std::find_if(row.begin(), row.end(), [&](Accumulator x) { return field_.reduce(x) != 0; });
    if (leading == row.end()) return false;
    const Residue inverse = field_.inverse(field_.reduce(*leading));
    std::vector<Residue> values(static_cast<std::size_t>(row.end() - leading));
    modular_scale(isa_, field_, &*leading, inverse, values.data(), values.size());
    rows_.push_back({static_cast<std::uint32_t>(origin), static_cast<std::uint32_t>(leading - row.begin()),
                     std::move(values)});
    return true;
  }

 private:
  PrimeField field_;
  Isa isa_;
  std::vector<EchelonRow> rows_;
};

}  // namespace zerodim::core
