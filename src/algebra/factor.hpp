#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/dense.hpp"
#include "polynomial/polynomial.hpp"

namespace zerodim::core {

struct IrreducibleFactor {
  std::size_t degree;
  Poly cofactor;  ///< What is left after taking out all powers of this factor.
};

/// A total order on polynomials with rational coefficients: whether a - b has a positive leading coefficient
/// in grevlex. So x - 1 precedes x - 2.
bool precedes(const Poly& a, const Poly& b);

/// The distinct irreducible factors of a monic polynomial in one variable, over Q or modulo a prime.
/// They are sorted by their cofactors, because FLINT's own order varies with its version.
std::vector<IrreducibleFactor> irreducible_factors(const Poly& f, std::uint32_t modulus);

/// The product of the distinct factors of a monic polynomial, as a polynomial in one variable.
Poly squarefree_part(const ModularPolynomial& f);

}  // namespace zerodim::core
