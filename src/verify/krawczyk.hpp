// Krawczyk's test in ball arithmetic, for square systems. docs/proofs-roots.md has the argument.
#pragma once

#include <optional>

#include "numeric/ball_system.hpp"

namespace zerodim::core {

/// A simple root. With real coefficients, its enclosure is exactly real or has a coordinate off the axis.
struct IsolatedRoot {
  BallVector enclosure;
  /// Holds the enclosure, and no other root.
  BallVector region;
};

/// Tests around the exact `centre`, with a region that also holds `cover` unless that is empty.
/// The residual takes `precision`. The rest takes `linear_precision`, which must exceed the bits that the
/// condition of the root costs. Failure proves nothing.
std::optional<IsolatedRoot> krawczyk(const BallSystem& system, const BallVector& centre,
                                     const BallVector& cover, long precision, long linear_precision);

/// Newton's method from the midpoint of `start`, then the test. It may raise the precision fourfold, and
/// soon gives up where the convergence is slow.
std::optional<IsolatedRoot> isolate_root(const BallSystem& system, const BallVector& start, long precision);

/// Shrinks an enclosure that holds one root and no other, aiming at `bits` of relative accuracy. The root is
/// simple, and off the boundary in each part that has a width. `lost_bits` is a guess at what its condition
/// costs, which is raised as needed. A part that is exact stays so.
void tighten(const BallSystem& system, BallVector& enclosure, long bits, long& lost_bits);

/// The least relative accuracy of the coordinates that exclude zero; `otherwise` if that is less.
long accuracy_of(const BallVector& box, long otherwise);

bool contains(const BallVector& outer, const BallVector& inner);
BallVector conjugate(BallVector box);

}  // namespace zerodim::core
