#pragma once

#include "verify/decimal_root.hpp"
#include "zerodim/solution.hpp"

namespace zerodim::core {

/// The only maker of public roots, so that each of them is a verified one.
struct SolutionBuilder {
  static Root root(DecimalRoot&& decimal);
};

}  // namespace zerodim::core
