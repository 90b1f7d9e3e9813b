#pragma once

#include "polynomial/dense.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// Throws `LimitError` if there is not the memory to find the common divisor of `a` and `b`, and to divide
/// them by it.
void require_gcd_memory(const RationalPolynomial& a, const RationalPolynomial& b, const Context& context);

}  // namespace zerodim::core
