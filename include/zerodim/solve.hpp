#pragma once

#include "zerodim/export.hpp"
#include "zerodim/options.hpp"
#include "zerodim/solution.hpp"

namespace zerodim {

class System;

/// Finds and verifies every complex root of `system`.
///
/// Mathematical outcomes and limits are statuses. Throws `InputError` for invalid options, and for a
/// system that has parameters or a modulus. Calls on different threads are independent.
ZERODIM_API Solution solve(const System& system, const Options& options = {});

}  // namespace zerodim
