#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/dense.hpp"
#include "polynomial/monomial.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// N(z), where N(z) / (1 - z)^n is the Hilbert series of the quotient by these monomials in n variables.
IntegerPolynomial hilbert_numerator(std::vector<Monomial> generators, const Context& context);

/// The product of the 1 - z^d: the numerator of forms of these degrees if, and only if, they are a regular
/// sequence. The degrees must be positive.
IntegerPolynomial regular_numerator(const std::vector<std::uint64_t>& degrees, const Context& context);

/// Divides a non-zero numerator by 1 - z for as long as that is exact, and returns how often.
std::size_t cancel_poles(IntegerPolynomial& numerator, const Context& context);

/// Bardet, Faugère and Salvy's bound N_F5 (their equation 10) on the multiplications of matrix-F5, for forms
/// of these positive, ascending degrees in simultaneous Noether position.
Integer f5_cost_bound(const std::vector<std::uint64_t>& degrees, std::size_t variable_count,
                      const Context& context);

}  // namespace zerodim::core
