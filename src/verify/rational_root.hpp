#pragma once

#include <memory>

#include "polynomial/equations.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core {

/// The simplest point with Gaussian rational coordinates in `box`, as a set of one root, if it is short and
/// satisfies the equations exactly. Else null.
std::unique_ptr<RootSet> guess_rational_root(const BallVector& box, const Equations& equations);

}  // namespace zerodim::core
