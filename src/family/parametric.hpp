#pragma once

#include <cstddef>
#include <vector>

#include "family/sum_builder.hpp"
#include "numeric/evaluation_plan.hpp"
#include "polynomial/equations.hpp"

namespace zerodim::core {

/// Polynomials in the unknowns, whose coefficients a `SumProgram` computes from the parameters.
struct ParametricPolynomials {
  /// Of each polynomial, in descending grevlex order.
  std::vector<std::vector<Monomial>> supports;
  EvaluationPlan plan;
  /// One for each term of the plan.
  std::vector<Register> coefficients;
  /// They compute the coefficients, once the sums of the family's equations have run.
  SumProgram::Range sums;
};

/// In `polynomials`, the unknowns come first and the parameters after them.
ParametricPolynomials compile_polynomials(const std::vector<Poly>& polynomials, std::size_t unknowns,
                                          SumBuilder& builder);

/// Linear combinations of `equations`. The registers in `weights` are one row for each.
ParametricPolynomials compile_combinations(const ParametricPolynomials& equations,
                                           const std::vector<Register>& weights, SumBuilder& builder);

/// The equations in the first variables, with `values` in place of the last ones.
Equations substitute(const Equations& equations, const std::vector<Rational>& values, const Context& context);

}  // namespace zerodim::core
