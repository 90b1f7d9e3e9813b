#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "numeric/ball_polynomial.hpp"
#include "support/context.hpp"
#include "support/flint.hpp"

namespace zerodim::core {

/// All complex roots of a squarefree polynomial, in pairwise disjoint balls that are proved to hold one
/// each. docs/proofs-shape.md has the arguments. On a multiple root it runs until a limit stops it.
class UnivariateRoots {
 public:
  enum class Field { real, complex };

  /// Isolates the roots. `Field::real` promises that the true coefficients are real: then the ball of a real
  /// root has an imaginary part of exactly zero, and no other ball meets the real axis. If the constant
  /// coefficient is an exact zero ball, so is one root.
  ///
  /// `source` is kept, and is called only on the thread that calls the constructor or `refine`. `starts` may
  /// hold a guess at each root, however bad. `context` must outlive it.
  UnivariateRoots(CoefficientSource source, Field field, const Context& context,
                  const BallVector& starts = {});

  std::size_t size() const { return roots_.size(); }
  const Ball& operator[](std::size_t root) const { return roots_[root].ball; }
  /// For `Field::real`, the number of the conjugate root; else `root` itself.
  std::size_t conjugate(std::size_t root) const { return roots_[root].conjugate; }

  /// Tightens `roots` and their conjugates to `bits` of relative accuracy; or, while a ball holds zero, to
  /// a radius of 2^-`bits` at most. Roots keep their numbers.
  void refine(std::span<const std::size_t> roots, long bits);

  /// The same with an accuracy for each root. No two goals may name one root, or a conjugate pair.
  struct Goal {
    std::size_t root;
    long bits;
  };
  void refine(std::vector<Goal> goals);

  /// About how many bits cancel in the derivative at a root.
  long cancellation(std::size_t root) const;

 private:
  struct Root {
    Ball ball;
    Magnitude clearance;  ///< Every other root is at least this far from every point of `ball`.
    std::size_t conjugate = 0;
    double loss = 0;  ///< At p bits of precision, rounding moves a Newton step by about 2^(loss - p).
  };

  bool certify(BallVector points, std::vector<long> precisions);
  bool enclose(Root& root, const Ball& point, long precision) const;
  /// Newton's step from `point`, which must lie in the ball, given the polynomial and its derivative there.
  void contract(Root& root, const Ball& point, const Ball& value, const Ball& slope, long precision) const;
  /// For the next step towards a radius of 2^`target`.
  long step_precision(const Root& root, double target) const;
  void mirror(std::size_t root);

  BallPolynomial polynomial_;
  Field field_;
  const Context* context_;
  std::vector<Root> roots_;
};

}  // namespace zerodim::core
