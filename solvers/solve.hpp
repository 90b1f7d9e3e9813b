#pragma once

#include "polynomial/system_data.hpp"
#include "zerodim/solution.hpp"

namespace zerodim::core {

/// The public `solve`, on a system's data.
Solution solve_system(const SystemData& system, const Options& options);

}  // namespace zerodim::core
