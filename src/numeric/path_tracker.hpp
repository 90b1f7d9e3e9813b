#pragma once

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

#include "numeric/float_system.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// The closed curve c(t) = t (1 - t) ((1 - t) out + t back) for t from 0 to 1, one entry an equation.
struct Loop {
  std::vector<std::complex<double>> out;
  std::vector<std::complex<double>> back;
};

/// Follows F(x) = c(t) from each of `points`. Moves the ends of the paths that arrive to the front, and
/// returns their number. A path may jump to another. `scratch` has `system.scratch_size()` doubles.
template <Isa kKernel>
std::size_t track_loop(const FloatSystem& system, const Loop& loop, std::span<std::complex<double>> points,
                       double* scratch, const Context& context);

}  // namespace zerodim::core
