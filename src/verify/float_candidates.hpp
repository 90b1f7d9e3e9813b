#pragma once

#include <complex>
#include <span>
#include <vector>

#include "support/flint.hpp"
#include "verify/float_proof.hpp"
#include "verify/overlap.hpp"

namespace zerodim::core {

/// Points with a disc for each coordinate, one point after another.
struct FloatRoots {
  std::vector<FloatDisc> discs;
  /// Here `on_axis` means proved real.
  std::vector<FloatVerdict> verdicts;

  std::vector<Interval> boxes() const;
  /// The squares around the discs of the `wanted` points.
  std::vector<BallVector> to_balls(const std::vector<bool>& wanted, const Context& context) const;
};

/// Both lists may repeat a root.
struct FloatCandidates {
  FloatRoots proved;
  /// Newton's method settled, but the test failed. The discs are only a guess.
  FloatRoots doubtful;
};

/// Newton's method and Krawczyk's test in hardware floats, from each of `points`.
FloatCandidates try_in_doubles(const FloatSystem& system, std::span<const std::complex<double>> points,
                               bool real_coefficients, const Context& context);

}  // namespace zerodim::core
