#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "numeric/float_system.hpp"
#include "support/isa.hpp"
#include "verify/float_proof.hpp"

namespace zerodim::core {

/// Where the non-zero entries of a matrix stand.
struct SparseLayout {
  std::size_t width = 0;
  /// Of each entry. They increase within a row.
  std::vector<std::uint32_t> columns;
  /// Row r has the entries from `starts[r]` up to `starts[r + 1]`.
  std::vector<std::uint32_t> starts{0};
};

/// Proves that a matrix of polynomials, stacked on some rows of `constants`, has independent columns at every
/// point of each root's `discs`. False means undecided.
template <Isa>
bool has_full_rank(const FloatSystem& entries, const SparseLayout& layout, std::span<const double> constants,
                   std::span<const FloatDisc> discs, double* scratch);

/// The doubles of scratch space that `has_full_rank` takes, with any instruction set.
inline std::size_t rank_test_scratch(const EvaluationPlan& entries, std::size_t width) {
  return 8 * (2 * width * width + 4 * width + 3 * entries.node_count() + 3 * entries.variable_count + 1);
}

}  // namespace zerodim::core
