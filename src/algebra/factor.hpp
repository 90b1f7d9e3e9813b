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

/// The distinct irreducible factors of a monic polynomial in one variable, over Q or modulo a prime.
std::vector<IrreducibleFactor> irreducible_factors(const Poly& f, std::uint32_t modulus);

/// The product of the distinct factors of a monic polynomial, as a polynomial in one variable.
Poly squarefree_part(const ModularPolynomial& f);

}  // namespace zerodim::core
