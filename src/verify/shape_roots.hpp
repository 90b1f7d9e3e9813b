#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "numeric/univariate.hpp"
#include "shape/shape_form.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core {

/// A factor of h whose roots have one multiplicity and the same zero coordinates.
struct ShapePiece {
  RationalPolynomial polynomial;
  std::size_t multiplicity = 1;
  std::vector<bool> zero;  ///< For each variable. The other coordinates are not zero at any of its roots.
};

/// Splits h exactly, by its greatest common divisors with the numerators.
std::vector<ShapePiece> split_by_zeros(const ShapeForm& shape, const Context& context);

/// The points v(t) / h'(t) at the roots of some pieces of h. They solve the equations only if `satisfies`
/// says so. Zero coordinates and real points are proved so from the start.
class ShapeRoots final : public RootSet {
 public:
  /// Guesses at the roots of a polynomial.
  using Starts = std::function<BallVector(const BallVector& coefficients)>;

  /// `starts` may be empty. `context` must outlive it.
  ShapeRoots(const ShapeForm& shape, const std::vector<ShapePiece>& pieces, const Starts& starts,
             const Context& context);

  std::size_t size() const override { return points_.size(); }
  const Enclosure& operator[](std::size_t root) const override { return points_[root].enclosure; }
  void refine(std::span<const std::size_t> roots, long bits) override;

 private:
  struct Piece {
    UnivariateRoots values;
    std::vector<bool> zero;
    std::size_t first;  ///< The number of its first point.
  };
  struct Point {
    Enclosure enclosure;
    std::size_t piece = 0;
    long accuracy = 0;  ///< The least relative accuracy of a coordinate, in bits.
    long guard = 0;     ///< The bits that evaluation is expected to lose.
  };
  /// Exact integer coefficients, which are cheap to multiply by, over a denominator.
  struct Scaled {
    BallVector coefficients;
    Integer denominator;

    explicit Scaled(const RationalPolynomial& polynomial);
    Ball evaluate(const PowerTable& powers, long precision) const;
  };

  std::size_t conjugate(std::size_t root) const;
  void tighten(std::size_t root, long bits);

  const Context* context_;
  std::optional<std::size_t> plain_;
  std::vector<Scaled> numerators_;
  Scaled slope_;
  std::vector<Piece> pieces_;
  std::vector<Point> points_;
};

}  // namespace zerodim::core
