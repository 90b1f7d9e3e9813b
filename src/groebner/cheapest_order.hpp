#pragma once

#include "polynomial/equations.hpp"
#include "polynomial/order.hpp"

namespace zerodim::core {

/// Grevlex, unless the equations are a reduced triangular basis in lex already, as a shape form is, and have
/// far fewer roots than Bézout's number. Grevlex would then have to undo their high degrees step by step.
/// An order other than grevlex comes only for a square system.
Order cheapest_order(const Equations& equations);

}  // namespace zerodim::core
