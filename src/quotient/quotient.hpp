#pragma once

#include <span>
#include <vector>

#include "groebner/basis.hpp"
#include "polynomial/prime_field.hpp"
#include "quotient/staircase.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// Q, with the interface of `PrimeField`.
struct RationalField {
  using Element = Rational;

  static Rational add(const Rational& a, const Rational& b) { return a + b; }
  static Rational negate(const Rational& a) { return -a; }
  static Rational subtract(const Rational& a, const Rational& b) { return a - b; }
  static Rational multiply(const Rational& a, const Rational& b) { return a * b; }
  static Rational inverse(const Rational& a) { return Rational(1) / a; }
};

/// A linear combination of vectors as it is being added up.
template <class Field>
class VectorSum;

/// Exact arithmetic in the quotient ring of a zero-dimensional ideal, over a `PrimeField` or the
/// `RationalField`. An element is its coefficients on the normal set; zeros at the end may be left out of
/// an argument. Border normal forms are computed when first needed, so threads must not share one.
template <class Field>
class Quotient {
 public:
  using Element = typename Field::Element;
  using Vector = std::vector<Element>;

  /// `staircase` and `context` must outlive it.
  Quotient(const Field& field, const Staircase& staircase, const Supports& basis,
           const Coefficients<Element>& coefficients, const Context& context);

  const Field& field() const { return field_; }
  const Staircase& staircase() const { return *staircase_; }
  std::size_t size() const { return staircase_->size(); }

  /// The normal form of a border monomial, of `staircase().length(border)` entries.
  const Vector& border(std::size_t border) const;
  Vector multiply(std::size_t variable, std::span<const Element> element) const;
  /// The product with the linear form that has one weight for each variable.
  Vector multiply(std::span<const Element> weights, std::span<const Element> element) const;
  Vector normal_form(const Monomial& monomial) const;
  /// Row k is the product of a linear form with normal monomial k.
  std::vector<Vector> matrix(std::span<const Element> weights) const;

 private:
  using Sum = VectorSum<Field>;
  void add_product(Sum& sum, const Element& factor, std::size_t variable, std::size_t normal) const;

  Field field_;
  const Staircase* staircase_;
  const Context* context_;
  mutable std::vector<Vector> border_;  // reserved in full, so references stay valid
  mutable std::size_t batches_done_ = 0;
};

extern template class Quotient<PrimeField>;
extern template class Quotient<RationalField>;

}  // namespace zerodim::core
