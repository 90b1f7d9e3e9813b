#pragma once

#include "support/context.hpp"
#include "support/flint.hpp"

namespace zerodim::core {

/// The eigenvalues, in doubles, of the balanced companion matrix of a real polynomial: the matrix of
/// multiplication by t modulo it. Empty if the eigenvalue iteration fails.
BallVector companion_starts(const BallVector& coefficients, const Context& context);

}  // namespace zerodim::core
