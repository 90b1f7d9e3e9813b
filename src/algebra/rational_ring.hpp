#pragma once

#include <functional>
#include <vector>

#include "algebra/reduced_basis.hpp"
#include "polynomial/dense.hpp"
#include "quotient/quotient.hpp"
#include "quotient/staircase.hpp"

namespace zerodim::core {

/// The quotient by a zero-dimensional ideal over Q, with the members of `ModularRing`, for exact checks.
/// A vector is kept as FLINT keeps a polynomial, over one denominator, which saves a gcd for each product.
class RationalRing {
 public:
  using Vector = RationalPolynomial;
  using Map = std::function<Vector(const Vector&)>;

  RationalRing(const ReducedBasis& basis, const Context& context);
  RationalRing(const RationalRing&) = delete;
  RationalRing& operator=(const RationalRing&) = delete;

  const Context& context() const { return context_; }
  const Staircase& staircase() const { return staircase_; }

  static Vector one();
  Map variable(std::size_t index) const;
  Map linear_map(std::vector<Vector> rows) const;
  Vector combine(const Poly& f, const std::vector<const Vector*>& vectors) const;
  static double bytes(const Vector& vector);
  static bool is_zero(const Vector& vector) { return vector.get()->length == 0; }

 private:
  const Context& context_;
  Staircase staircase_;
  Quotient<RationalField> quotient_;
  mutable std::vector<Map> variables_;  ///< Built when first applied.
};

}  // namespace zerodim::core
