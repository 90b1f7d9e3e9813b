#pragma once

#include <complex>
#include <span>

#include "numeric/float_system.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// The numbers within `radius` of high + low.
using FloatDisc = FloatCoefficient;

enum class FloatVerdict : char {
  /// The discs only hold the last point, and the size of the last step.
  failed,
  /// The discs hold a simple root, and one of them lies off the real axis by more than its radius.
  off_axis,
  /// The discs hold a simple root, which is real if the coefficients are.
  on_axis,
};

/// Krawczyk's test on a square system, from each of `points`, which should be close to roots. Writes a disc
/// for each coordinate and a verdict for each point. The squares around proved discs hold no other root.
/// `scratch` has `system.scratch_size()` doubles.
template <Isa kKernel>
void prove_in_doubles(const FloatSystem& system, std::span<const std::complex<double>> points,
                      FloatDisc* discs, FloatVerdict* verdicts, double* scratch, const Context& context);

}  // namespace zerodim::core
