#pragma once

#include <complex>
#include <span>
#include <vector>

#include "polynomial/equations.hpp"
#include "support/context.hpp"
#include "support/random.hpp"

namespace zerodim::core {

/// Tracks simple roots of a square system (one after another in `roots`) round one random loop of
/// F(x) = c(t) that starts and ends at c = 0. Returns the ends of the paths that got there, as rough
/// candidates. The graph of F is irreducible, so such loops lead from any simple root to any other.
std::vector<std::complex<double>> monodromy_loop(const Equations& equations,
                                                 std::span<const std::complex<double>> roots, Random& random,
                                                 const Context& context);

}  // namespace zerodim::core
