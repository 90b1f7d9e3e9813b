#pragma once

#include <cstddef>
#include <vector>

#include "numeric/ball_polynomial.hpp"
#include "numeric/secular.hpp"
#include "support/random.hpp"

namespace zerodim::core {

/// Approximations to all roots of a squarefree polynomial of degree 2 or more. Each round evaluates the
/// polynomial at the points that have moved, each in the precision that it needs, and then runs Aberth's
/// iteration in hardware floats on the secular equation that those values give. Nothing is proved.
class Aberth {
 public:
  /// `starts` has one point for each root, or else is ignored. The other arguments must outlive it.
  Aberth(BallPolynomial& polynomial, const BallVector& starts, const Context& context);

  /// Iterates until each point seems to be 2^`bits` times nearer to its root than to any other point.
  void converge(long bits);

  const BallVector& points() const { return points_; }
  /// Enough to evaluate the polynomial near that point.
  long precision(std::size_t point) const { return states_[point].precision; }

 private:
  struct State {
    Ball value;
    bool evaluated = false;
    long precision = 64;
    long scale = 0;  ///< About log2 of the last known distance to another point.
  };

  void move(std::size_t point, Ball to);
  /// A small step in a random direction, `bits` below the point's scale.
  void shake(std::size_t point, long bits);
  bool separate_repeats(const SecularEquation& equation);
  std::vector<WideComplex> weights(const SecularEquation& equation);
  bool zoom_into_clusters(const SecularEquation& equation, const std::vector<WideComplex>& weights);
  bool zoom(const SecularEquation& equation, const std::vector<std::size_t>& cluster);

  BallPolynomial* polynomial_;
  const Context* context_;
  Random random_{1};
  BallVector points_;
  std::vector<State> states_;
};

}  // namespace zerodim::core
