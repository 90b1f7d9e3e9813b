#pragma once

#include <memory>

#include "solvers/exact_routes.hpp"

namespace zerodim::core {

/// The eigen route (Auzinger and Stetter; Möller) for a square system: eigenvectors of a generic
/// multiplication matrix give candidates, monodromy loops find those that they miss, and Krawczyk's test
/// proves each on the equations.
///
/// Returns as many simple roots as the staircase counts, or null if it does not find them all: as it cannot
/// when a root is multiple. With `exact_only` the matrices come from the exact basis, and the coefficients
/// must be real. Throws `UnluckyPrime`.
std::unique_ptr<RootSet> solve_by_eigen(const Problem& problem, bool exact_only);

}  // namespace zerodim::core
