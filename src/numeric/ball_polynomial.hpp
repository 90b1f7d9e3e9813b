#pragma once

#include <cstddef>
#include <functional>

#include "support/context.hpp"
#include "support/flint.hpp"

namespace zerodim::core {

/// Encloses the coefficients of one polynomial, the constant first, aiming at `precision` bits. It may fall
/// short, but the radii must tend to zero as `precision` grows. The last coefficient must not be zero.
using CoefficientSource = std::function<BallVector(long precision)>;

/// The powers of a point that rectangular splitting needs, shared by all polynomials evaluated there.
/// Unlike Horner's rule it does not widen a complex ball at every coefficient.
class PowerTable {
 public:
  /// Fastest for polynomials with about `length` coefficients.
  PowerTable(const Ball& point, std::size_t length, long precision);

  Ball evaluate(const BallVector& coefficients) const;

 private:
  BallVector powers_;
  long precision_;
};

BallVector derivative(const BallVector& coefficients, long precision);

/// A polynomial whose coefficients are fetched again whenever more precision is needed.
class BallPolynomial {
 public:
  /// `context` must outlive it.
  BallPolynomial(CoefficientSource source, const Context& context);

  /// Afterwards the coefficients are finite and the leading one is accurate to a double at least.
  void require(long precision);

  std::size_t degree() const { return coefficients_.size() - 1; }
  const BallVector& coefficients() const { return coefficients_; }
  /// The coefficients of the derivative.
  const BallVector& slopes() const { return slopes_; }

 private:
  CoefficientSource source_;
  const Context* context_;
  long precision_ = 0;
  BallVector coefficients_;
  BallVector slopes_;
};

/// Estimates of binary logarithms, for choosing precisions. They are hugely negative for zero.
double log2_of(const Magnitude& x);
double log2_upper(const Ball& x);
double log2_lower(const Ball& x);
double log2_radius(const Ball& x);

}  // namespace zerodim::core
