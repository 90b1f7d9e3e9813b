// The exact result of the shape route. docs/proofs-shape.md has the arguments.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "groebner/ideal.hpp"
#include "polynomial/dense.hpp"
#include "polynomial/equations.hpp"
#include "quotient/staircase.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// The values of t at the roots of one multiplicity.
struct ShapeFactor {
  RationalPolynomial polynomial;  ///< Monic and not constant.
  std::size_t multiplicity = 1;
};

/// The radical of a zero-dimensional ideal over Q as h(t) = 0 and x = v(t) / h'(t), where the linear form t
/// takes a different value at each root.
struct ShapeForm {
  std::vector<long> form;                      ///< The weight of each variable in t.
  RationalPolynomial eliminant;                ///< h: monic, squarefree, and the product of the factors.
  std::vector<ShapeFactor> factors;            ///< By increasing multiplicity.
  std::vector<RationalPolynomial> numerators;  ///< v for each variable, of lower degree than h.

  bool is_radical() const { return factors.back().multiplicity == 1; }
};

/// The variable that is the whole form, if there is one.
std::optional<std::size_t> separating_variable(const std::vector<long>& form);
/// The v with t = v(t) / h'(t), for a monic h.
RationalPolynomial numerator_of_form(const RationalPolynomial& eliminant);
/// Whether h is squarefree and the product of the factors, and the form has the value t at v(t) / h'(t).
bool is_consistent(const ShapeForm& shape);

/// The shape form from its images modulo primes: probable, and not yet checked. The form is the last variable
/// that separates the roots, or else has small weights. The staircase must not be empty. Throws
/// `UnluckyPrime`.
ShapeForm lift_shape(Ideal& ideal, const Staircase& staircase, const Context& context);

/// Proves by exact substitution that the roots of h give distinct solutions of the rational equations, at
/// which the form has the value t. False if that is not so. It says nothing of multiplicities or of other
/// solutions.
bool satisfies(const ShapeForm& shape, const Equations& equations, const Context& context);
/// The same for the roots of `divisor`, a factor of h.
bool satisfies(const ShapeForm& shape, const RationalPolynomial& divisor, const Equations& equations,
               const Context& context);
/// About how many word operations `satisfies` takes.
double substitution_work(const ShapeForm& shape, const Equations& equations);

/// `lift_shape`, checked by `satisfies`. Throws `UnluckyPrime`.
ShapeForm checked_shape(const Equations& equations, Ideal& ideal, const Staircase& staircase,
                        const Context& context);

/// Proves that `shape` lists exactly the roots of the basis `ideal.lift()`, with their multiplicities. Call
/// it after `Ideal::prove_basis` has succeeded. False if that takes more than `work` word operations, by an
/// estimate made beforehand. Throws `UnluckyPrime` if `shape` is wrong.
bool prove_shape(const ShapeForm& shape, Ideal& ideal, const Staircase& staircase, double work,
                 const Context& context);

/// For each variable the g of lower degree than h with x = g(t). Its coefficients are far longer than v's.
std::vector<RationalPolynomial> coordinate_polynomials(const ShapeForm& shape, const Context& context);

}  // namespace zerodim::core
