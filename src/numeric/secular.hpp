#pragma once

#include <complex>
#include <cstddef>
#include <vector>

#include "numeric/wide_complex.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// A monic polynomial of degree n, written on n distinct nodes b as prod(x - b) * (1 + sum w / (x - b)).
/// The nearer the nodes are to the roots, the better this form is conditioned, whatever the coefficients
/// are like. So hardware floats can iterate on it (Bini and Robol's secular equation). Nothing is proved.
class SecularEquation {
 public:
  /// `nodes` are exact, and must outlive it, as must `context`.
  SecularEquation(const BallVector& nodes, const Context& context);

  WideComplex difference(std::size_t i, std::size_t j) const;
  /// The product of the differences from the other nodes: zero if the node is repeated.
  const WideComplex& product(std::size_t node) const { return rows_[node].product; }
  /// About log2 of the distance to the nearest other node.
  long nearest(std::size_t node) const { return rows_[node].nearest; }

  /// Aberth's iteration. `weights` are the polynomial's values at the nodes, divided by `product`.
  /// Returns the offset from each node to its root, as far as doubles can tell.
  std::vector<WideComplex> solve(const std::vector<WideComplex>& weights);

 private:
  using Complex = std::complex<double>;

  struct Row {
    WideComplex product;
    long nearest = 0;
    bool in_range = false;  ///< Of doubles, in units of 2^`unit_`.
    bool plain = false;     ///< Moreover two doubles tell it from its neighbours.
  };
  /// A node in doubles.
  struct Column {
    Complex high;
    Complex low;
    Complex weight;
    Complex offset;
  };

  Complex plain_difference(std::size_t i, std::size_t j) const;
  void measure(std::size_t node);
  /// One step for one root. False once it has converged or is lost in rounding errors.
  bool step(std::size_t node, const std::vector<WideComplex>& weights, std::vector<WideComplex>& offsets);

  const BallVector* nodes_;
  const Context* context_;
  long unit_ = 0;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
};

}  // namespace zerodim::core
