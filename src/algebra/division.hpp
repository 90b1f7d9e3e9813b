// Exact division by a basis, for ideals of any dimension.
#pragma once

#include <cstddef>
#include <vector>

#include "algebra/reduced_basis.hpp"

namespace zerodim::core {

/// The remainder of `f`, whose coefficients must be rational, and integers if the basis has a modulus.
Poly remainder(const Poly& f, const ReducedBasis& basis, const Context& context);

/// Each polynomial as a form, with one more, last, variable.
std::vector<Poly> homogenized(const std::vector<Poly>& polynomials);

/// The order on forms that compares them as `order` does once their last variable is 1.
Order homogenized(const Order& order, std::size_t variable_count);

/// The reduced basis in `order` after setting the last variable to 1, from a basis in `homogenized(order)`.
ReducedBasis dehomogenized(const ReducedBasis& forms, const Order& order, const Context& context);

}  // namespace zerodim::core
