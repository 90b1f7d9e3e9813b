#pragma once

#include "model/typed_equations.hpp"
#include "polynomial/system_data.hpp"
#include "zerodim/solution.hpp"

namespace zerodim::core {

/// The public `solve`, on a system's data.
/// `typed` is what `system` came from, which for an instance is its family.
Solution solve_system(const SystemData& system, const TypedEquations& typed, const Options& options);

}  // namespace zerodim::core
