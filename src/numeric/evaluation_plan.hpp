#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/equations.hpp"

namespace zerodim::core {

/// How to evaluate polynomials and their Jacobian matrix, whatever their coefficients and the number type:
/// first a table of monomials, then sums of coefficients times monomials.
struct EvaluationPlan {
  /// Node 0 is the monomial 1, and node 1 + k the variable k. Each later one is a product of earlier ones.
  struct Product {
    std::uint32_t left;
    std::uint32_t right;
  };
  /// `factor` times the coefficient of `term` times `node`. Terms are numbered through all the equations.
  struct Summand {
    std::uint32_t node;
    std::uint32_t term;
    Exponent factor;
  };

  /// From the monomials of each equation.
  EvaluationPlan(std::size_t variables, const std::vector<std::vector<const Monomial*>>& supports);
  explicit EvaluationPlan(const Equations& equations);

  std::size_t first_product() const { return 1 + variable_count; }
  std::size_t node_count() const { return first_product() + products.size(); }
  std::size_t term_count() const { return starts[equation_count]; }
  /// The number of the sum that gives a derivative. Sum i is equation i, and its summands are its terms.
  std::size_t derivative(std::size_t equation, std::size_t variable) const {
    return equation_count + equation * variable_count + variable;
  }

  std::size_t variable_count;
  std::size_t equation_count;
  std::vector<Product> products;
  std::vector<Summand> summands;
  /// Sum s has the summands from `starts[s]` up to `starts[s + 1]`.
  std::vector<std::uint32_t> starts;
  /// Of each equation.
  std::vector<double> degrees;
};

}  // namespace zerodim::core
