#pragma once

#include <complex>
#include <cstddef>
#include <span>

#include "numeric/float_system.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// Runs Newton's method in doubles on a square system, from each point in `points`. Moves those that
/// converge to the front, and returns their number. `scratch` has `system.scratch_size()` doubles.
template <Isa kKernel>
std::size_t newton_in_doubles(const FloatSystem& system, std::span<std::complex<double>> points,
                              double* scratch, const Context& context);

}  // namespace zerodim::core
