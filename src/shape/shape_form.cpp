#include "shape/shape_form.hpp"

#include <algorithm>

#include "polynomial/dense_arithmetic.hpp"

namespace zerodim::core {

std::optional<std::size_t> separating_variable(const std::vector<long>& form) {
  const auto unit = std::find(form.begin(), form.end(), 1);
  const auto zeros = static_cast<std::size_t>(std::count(form.begin(), form.end(), 0));
  if (unit == form.end() || zeros + 1 != form.size()) return std::nullopt;
  return unit - form.begin();
}

RationalPolynomial numerator_of_form(const RationalPolynomial& eliminant) {
  RationalPolynomial result = derivative(eliminant);
  fmpq_poly_shift_left(result.get(), result.get(), 1);
  RationalPolynomial multiple;
  fmpq_poly_scalar_mul_ui(multiple.get(), eliminant.get(), degree_of(eliminant));
  fmpq_poly_sub(result.get(), result.get(), multiple.get());
  return result;
}

bool is_consistent(const ShapeForm& shape) {
  RationalPolynomial product;
  fmpq_poly_one(product.get());
  for (const ShapeFactor& factor : shape.factors) product = product_of(product, factor.polynomial);
  RationalPolynomial rest = numerator_of_form(shape.eliminant);
  RationalPolynomial term;
  for (std::size_t variable = 0; variable < shape.form.size(); ++variable) {
    fmpq_poly_scalar_mul_si(term.get(), shape.numerators[variable].get(), shape.form[variable]);
    fmpq_poly_sub(rest.get(), rest.get(), term.get());
  }
  return fmpq_poly_equal(product.get(), shape.eliminant.get()) != 0 && fmpq_poly_is_zero(rest.get()) != 0 &&
         fmpq_poly_is_squarefree(shape.eliminant.get()) != 0;
}

ShapeForm checked_shape(const Equations& equations, Ideal& ideal, const Staircase& staircase,
                        const Context& context) {
  ShapeForm shape = lift_shape(ideal, staircase, context);
  if (!satisfies(shape, equations, context)) throw UnluckyPrime();
  return shape;
}

std::vector<RationalPolynomial> coordinate_polynomials(const ShapeForm& shape, const Context& context) {
  const RationalPolynomial& eliminant = shape.eliminant;
  const auto degree = static_cast<double>(degree_of(eliminant));
  const std::optional<std::size_t> plain = separating_variable(shape.form);
  std::vector<RationalPolynomial> result(shape.numerators.size());
  RationalPolynomial inverse;
  if (!plain || result.size() > 1) {
    // The coefficients are about as long as the discriminant, and a product takes several copies.
    context.require_memory(
        degree * degree * height_bits(eliminant) / 4 * static_cast<double>(result.size() + 8),
        "the shape form");
    RationalPolynomial gcd;
    RationalPolynomial cofactor;
    fmpq_poly_xgcd(gcd.get(), cofactor.get(), inverse.get(), eliminant.get(), derivative(eliminant).get());
  }
  context.parallel_for(result.size(), [&](std::size_t variable) {
    RationalPolynomial& coordinate = result[variable];
    if (variable == plain) {
      fmpq_poly_set_coeff_si(coordinate.get(), 1, 1);
    } else {
      coordinate = product_of(shape.numerators[variable], inverse);
    }
    coordinate = remainder_of(coordinate, eliminant);
  });
  return result;
}

}  // namespace zerodim::core
