#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "polynomial/order.hpp"
#include "polynomial/polynomial.hpp"
#include "polynomial/prime_field.hpp"

namespace zerodim::core {

/// For each polynomial of a list, its coefficients in the order of its support.
template <class Scalar>
using Coefficients = std::vector<std::vector<Scalar>>;

/// The monomials of a list of polynomials, which all their images share: modulo primes, in floating point
/// and over Q. A reduced basis is listed by increasing leading monomial, and each polynomial is monic.
struct Supports {
  std::size_t variable_count = 0;
  Order order;
  std::vector<Monomial> monomials;
  /// For each polynomial, indices into `monomials`, descending in `order`. None is empty.
  std::vector<std::vector<std::uint32_t>> terms;

  std::size_t size() const { return terms.size(); }
  const Monomial& leading(std::size_t polynomial) const { return monomials[terms[polynomial].front()]; }
};

/// A list of polynomials modulo one prime, beside their `Supports`. A coefficient may be zero by chance.
struct ModularImage {
  PrimeField field;
  Coefficients<Residue> coefficients;
};

/// Polynomials taken apart into supports and coefficients.
struct SplitPolynomials {
  Supports supports;
  Coefficients<Gaussian> coefficients;
};

/// Leaves out zero polynomials.
SplitPolynomials split(const std::vector<Poly>& polynomials, std::size_t variable_count, const Order& order);
std::vector<Poly> join(const Supports& supports, const Coefficients<Rational>& coefficients);

/// The coefficients modulo a prime, with i as a square root of -1, which the field must have if they are
/// complex. Nothing if the prime divides a denominator or turns a coefficient into zero.
std::optional<ModularImage> faithful_image(const Coefficients<Gaussian>& coefficients,
                                           const PrimeField& field);

}  // namespace zerodim::core
