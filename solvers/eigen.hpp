#pragma once

#include <memory>

#include "solvers/exact_routes.hpp"

namespace zerodim::core {

/// Where the first candidates come from.
enum class EigenSource {
  cheapest,     ///< With many roots, loops from a few random ones; the eigenvectors then fill what is left.
  replay,       ///< Eigenvectors, of matrices from a floating replay where that is good enough.
  exact_basis,  ///< Eigenvectors, of matrices from the exact basis. The coefficients must be real.
};

/// The eigen route (Auzinger and Stetter; Möller) for a square system: eigenvectors of a generic
/// multiplication matrix give candidates, monodromy loops find those that they miss, and Krawczyk's test
/// proves each on the equations.
///
/// Returns as many simple roots as the staircase counts, or null if it does not find them all: as it cannot
/// when a root is multiple. Throws `UnluckyPrime`.
std::unique_ptr<RootSet> solve_by_eigen(const Problem& problem, EigenSource source);

}  // namespace zerodim::core
