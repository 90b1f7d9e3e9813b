#pragma once

#include <cstddef>
#include <vector>

#include "groebner/basis.hpp"
#include "groebner/dense_echelon.hpp"
#include "groebner/trace.hpp"
#include "support/context.hpp"

namespace zerodim::core {

struct Echelon {
  std::vector<EchelonRow> rows;  ///< Over the free columns; reduced, in the order of their leading columns.
  double work_per_row = 0;       ///< Multiplications, on average.
};

/// Eliminates the first `row_count` rows of `step`. With `mix_the_rest`, a random combination of the other
/// rows stands after them, as one more row.
Echelon eliminate_modular(const Trace& trace, const TraceStep& step, const ModularImage& polynomials,
                          std::size_t row_count, bool mix_the_rest, const Context& context);

}  // namespace zerodim::core
