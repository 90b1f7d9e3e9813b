#pragma once

#include "zerodim/export.hpp"
#include "zerodim/options.hpp"
#include "zerodim/solution.hpp"

namespace zerodim {

class System;

/// Finds and verifies every complex root of `system`.
///
/// Mathematical outcomes and limits are statuses. Throws `InputError` for invalid options, and for a
/// system that has parameters or a modulus. Throws `std::logic_error` if it catches a fault of its own, such
/// as a root that misses the equations as they were typed. Calls on different threads are independent.
ZERODIM_API Solution solve(const System& system, const Options& options = {});

}  // namespace zerodim
