#pragma once

#include "support/context.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core {

/// Proves that the roots differ, by refining them until any two have disjoint balls in some coordinate.
/// Throws `LimitError` at the limit on digits, which is where two equal roots end.
void separate(RootSet& roots, const Context& context);

}  // namespace zerodim::core
