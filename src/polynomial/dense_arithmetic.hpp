// Products and quotients of dense polynomials that are right whichever FLINT is installed.
//
// Up to version 3.6 at least, FLINT's Schönhage-Strassen product gives the wrong sign to a coefficient that
// is within a part in 2^63 of its bound. So code that a proof rests on calls these, and not FLINT's own.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "polynomial/dense.hpp"

namespace zerodim::core {

/// Whether the largest of the coefficients lies just below a power of two. A product reaches its bound only
/// if this holds for both operands.
bool nearly_fills_its_bits(const fmpz* coefficients, long length);

RationalPolynomial product_of(const RationalPolynomial& a, const RationalPolynomial& b);

// FLINT's divisions multiply too. Their results are checked modulo a prime, and else redone term by term.

/// `divisor` must not be zero.
RationalPolynomial remainder_of(const RationalPolynomial& dividend, const RationalPolynomial& divisor);
/// Nothing unless the quotient has integer coefficients and no remainder. `divisor` must not be zero.
std::optional<IntegerPolynomial> quotient_of(const IntegerPolynomial& dividend,
                                             const IntegerPolynomial& divisor);
/// The monic quotient. `divisor` must divide `polynomial`, and neither may be zero.
RationalPolynomial exact_quotient(const RationalPolynomial& polynomial, const RationalPolynomial& divisor);

/// A quick proof that they are coprime. Also false where the prime cannot tell.
bool are_coprime_modulo_a_prime(const RationalPolynomial& a, const RationalPolynomial& b);

struct SquarefreeFactor {
  RationalPolynomial polynomial;  ///< Monic, and no constant.
  std::size_t multiplicity;
};

/// By Yun's algorithm, in order of rising multiplicity. `polynomial` must not be zero.
std::vector<SquarefreeFactor> squarefree_factors(const RationalPolynomial& polynomial);

}  // namespace zerodim::core
