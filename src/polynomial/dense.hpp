// Owning wrappers for FLINT's dense polynomials in one variable.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "polynomial/prime_field.hpp"
#include "polynomial/rational.hpp"
// FLINT's other headers follow support/flint.hpp.
#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

namespace zerodim::core {

ZERODIM_OWNED(IntegerPolynomial, fmpz_poly_struct, fmpz_poly);
ZERODIM_OWNED(RationalPolynomial, fmpq_poly_struct, fmpq_poly);

class ModularPolynomial {
 public:
  /// The constant coefficient comes first.
  explicit ModularPolynomial(const PrimeField& field, std::span<const Residue> coefficients = {});
  ModularPolynomial(const ModularPolynomial&) = delete;
  ModularPolynomial& operator=(const ModularPolynomial&) = delete;
  ModularPolynomial(ModularPolynomial&& other) noexcept;
  ModularPolynomial& operator=(ModularPolynomial&& other) noexcept;
  ~ModularPolynomial() { nmod_poly_clear(&raw_); }

  nmod_poly_struct* get() { return &raw_; }
  const nmod_poly_struct* get() const { return &raw_; }
  /// The lowest `count` of them.
  std::vector<Residue> coefficients(std::size_t count) const;

 private:
  nmod_poly_struct raw_{};
};

/// The constant coefficient comes first.
RationalPolynomial from_coefficients(std::span<const Rational> coefficients);
RationalPolynomial derivative(const RationalPolynomial& polynomial);
/// The multiple with coprime integer coefficients and a positive leading one.
IntegerPolynomial primitive_part(const RationalPolynomial& polynomial);
/// The coefficients in balls, the constant first.
BallVector to_balls(const RationalPolynomial& polynomial, long precision);
/// The integer coefficients over the common denominator, as exact balls, the constant first.
BallVector numerator_balls(const RationalPolynomial& polynomial);
/// Of the longest numerator over the common denominator, or of that denominator.
double height_bits(const RationalPolynomial& polynomial);

/// 0 for the zero polynomial too.
inline std::size_t degree_of(const RationalPolynomial& polynomial) {
  const long length = fmpq_poly_length(polynomial.get());
  return length == 0 ? 0 : static_cast<std::size_t>(length - 1);
}

}  // namespace zerodim::core
