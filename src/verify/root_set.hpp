#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "polynomial/equations.hpp"
#include "support/flint.hpp"

namespace zerodim::core {

/// Balls that are proved to hold the coordinates of one root. A part that is proved to be zero is an exact
/// zero ball: so a coordinate is proved zero by `acb_is_zero`, and a root real by `acb_is_real` throughout.
struct Enclosure {
  BallVector coordinates;
  std::size_t multiplicity = 1;
};

/// Roots that are proved to exist and to differ, each of which can be enclosed as tightly as wanted.
/// It is what every route delivers. The enclosures may overlap until they are refined.
class RootSet {
 public:
  RootSet() = default;
  RootSet(const RootSet&) = delete;
  RootSet& operator=(const RootSet&) = delete;
  virtual ~RootSet() = default;

  virtual std::size_t size() const = 0;
  virtual const Enclosure& operator[](std::size_t root) const = 0;

  /// Tightens the enclosures of `roots`, aiming at `bits` of relative accuracy in each coordinate. It may
  /// fall short, so callers look at the balls and ask for more; the radii tend to zero as `bits` grows.
  /// A root keeps its number, and a part proved zero stays so. Does nothing where the aim is already met.
  virtual void refine(std::span<const std::size_t> roots, long bits) = 0;
};

/// Solves a smaller system that has finitely many roots, and returns them with every zero coordinate proved.
/// With real coefficients, every real root is proved real too. The list is probably complete.
using SubsystemSolver = std::function<std::unique_ptr<RootSet>(const Equations&)>;

}  // namespace zerodim::core
