#pragma once

#include <memory>
#include <vector>

#include "polynomial/equations.hpp"
#include "support/context.hpp"
#include "verify/decimal_root.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core {

/// Decides what `roots` leaves open about the roots of `equations`. In the result every coordinate is
/// exactly zero or excludes zero, and every root is exactly real or has a coordinate off the real axis.
/// `roots` must list every solution, not just the isolated ones. With real coefficients, it must come to
/// prove its real roots real by refinement.
std::unique_ptr<RootSet> decide(std::unique_ptr<RootSet> roots, const Equations& equations,
                                const SubsystemSolver& solve_subsystem, const Context& context);

/// Decided roots as decimal discs of canonical length: accurate to `digits`, pairwise disjoint and sorted.
std::vector<DecimalRoot> round_to_decimals(RootSet& roots, int digits, const Context& context);

}  // namespace zerodim::core
