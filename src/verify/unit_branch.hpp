#pragma once

#include <memory>

#include "support/context.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core {

/// Of the roots of `adjoin_unit(equations)`, those whose last coordinate is i and not -i, without that
/// coordinate: the roots of `equations`.
std::unique_ptr<RootSet> branch_at_unit(std::unique_ptr<RootSet> roots, const Context& context);

}  // namespace zerodim::core
