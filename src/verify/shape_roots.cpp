#include "verify/shape_roots.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "polynomial/dense_arithmetic.hpp"
#include "shape/gcd_memory.hpp"

namespace zerodim::core {
namespace {

/// Enough for the default digits, so that most calls evaluate each point once.
constexpr long kFirstShapeBits = 96;
constexpr long kGuardStep = 32;

}  // namespace

std::vector<ShapePiece> split_by_zeros(const ShapeForm& shape, const Context& context) {
  std::vector<ShapePiece> pieces;
  for (const ShapeFactor& factor : shape.factors) {
    pieces.push_back({factor.polynomial, factor.multiplicity, std::vector<bool>(shape.form.size())});
  }
  for (std::size_t variable = 0; variable < shape.form.size(); ++variable) {
    for (std::size_t k = pieces.size(); k-- > 0;) {
      context.check();
      require_gcd_memory(pieces[k].polynomial, shape.numerators[variable], context);
      RationalPolynomial common;
      fmpq_poly_gcd(common.get(), pieces[k].polynomial.get(), shape.numerators[variable].get());
      if (degree_of(common) == 0) continue;
      if (degree_of(common) < degree_of(pieces[k].polynomial)) {
        ShapePiece rest = pieces[k];
        rest.polynomial = exact_quotient(rest.polynomial, common);
        pieces.push_back(std::move(rest));
      }
      pieces[k].polynomial = std::move(common);
      pieces[k].zero[variable] = true;
    }
  }
  return pieces;
}

ShapeRoots::Scaled::Scaled(const RationalPolynomial& polynomial) : coefficients(numerator_balls(polynomial)) {
  fmpz_set(denominator.get(), fmpq_poly_denref(polynomial.get()));
}

Ball ShapeRoots::Scaled::evaluate(const PowerTable& powers, long precision) const {
  Ball value = powers.evaluate(coefficients);
  acb_div_fmpz(value.get(), value.get(), denominator.get(), precision);
  return value;
}

ShapeRoots::ShapeRoots(const ShapeForm& shape, const std::vector<ShapePiece>& pieces, const Starts& starts,
                       const Context& context)
    : context_(&context),
      plain_(separating_variable(shape.form)),
      numerators_(shape.numerators.begin(), shape.numerators.end()),
      slope_(derivative(shape.eliminant)) {
  const Context::Stage stage(context, "univariate roots");
  for (const ShapePiece& piece : pieces) {
    const BallVector exact = numerator_balls(piece.polynomial);
    UnivariateRoots values([exact](long /*precision*/) { return BallVector(exact); },
                           UnivariateRoots::Field::real, context, starts ? starts(exact) : BallVector());
    const std::size_t first = points_.size();
    for (std::size_t k = 0; k < values.size(); ++k) {
      const bool needs_values = !plain_ || numerators_.size() > 1;
      const long guard = kGuardStep + (needs_values ? values.cancellation(k) : 0);
      points_.push_back({{BallVector(numerators_.size()), piece.multiplicity}, pieces_.size(), -1, guard});
    }
    pieces_.push_back({std::move(values), piece.zero, first});
  }
  std::vector<std::size_t> all(size());
  std::iota(all.begin(), all.end(), 0);
  refine(all, kFirstShapeBits);
}

std::size_t ShapeRoots::conjugate(std::size_t root) const {
  const Piece& piece = pieces_[points_[root].piece];
  return piece.first + piece.values.conjugate(root - piece.first);
}

void ShapeRoots::tighten(std::size_t root, long bits) {
  Point& point = points_[root];
  const Piece& piece = pieces_[point.piece];
  const long precision = bits + point.guard + kGuardStep;
  Ball value;
  acb_set_round(value.get(), piece.values[root - piece.first].get(), precision);
  std::optional<PowerTable> powers;
  Ball slope;
  BallVector coordinates(numerators_.size());
  long accuracy = std::numeric_limits<long>::max();
  for (std::size_t variable = 0; variable < coordinates.size(); ++variable) {
    if (piece.zero[variable]) continue;
    Ball& x = coordinates[variable];
    if (variable == plain_) {
      x = value;
    } else {
      context_->check();
      if (!powers)
        slope = slope_.evaluate(powers.emplace(value, slope_.coefficients.size(), precision), precision);
      acb_div(x.get(), numerators_[variable].evaluate(*powers, precision).get(), slope.get(), precision);
    }
    accuracy = std::min(accuracy, std::max(acb_rel_accuracy_bits(x.get()), 0L));
  }
  if (accuracy < bits) point.guard += accuracy > 0 ? bits - accuracy + kGuardStep : bits + point.guard;
  if (accuracy <= point.accuracy) return;
  point.accuracy = accuracy;
  point.enclosure.coordinates = coordinates;
  if (conjugate(root) == root) return;
  for (Ball& x : coordinates) acb_conj(x.get(), x.get());
  points_[conjugate(root)].enclosure.coordinates = std::move(coordinates);
}

void ShapeRoots::refine(std::span<const std::size_t> roots, long bits) {
  const Context::Stage stage(*context_, "coordinates");
  std::vector<std::size_t> open;
  for (const std::size_t root : roots) open.push_back(std::min(root, conjugate(root)));
  std::sort(open.begin(), open.end());
  open.erase(std::unique(open.begin(), open.end()), open.end());
  for (;;) {
    std::erase_if(open, [&](std::size_t root) { return points_[root].accuracy >= bits; });
    if (open.empty()) return;
    context_->require_memory(
        static_cast<double>(open.size() * numerators_.size()) * static_cast<double>(bits) / 2, "the roots");
    std::map<std::size_t, std::vector<UnivariateRoots::Goal>> goals;
    for (const std::size_t root : open) {
      const Point& point = points_[root];
      context_->require_precision(bits + point.guard);
      goals[point.piece].push_back({root - pieces_[point.piece].first, bits + point.guard});
    }
    for (auto& [piece, list] : goals) pieces_[piece].values.refine(std::move(list));
    context_->parallel_for(open.size(), [&](std::size_t k) { tighten(open[k], bits); });
  }
}

}  // namespace zerodim::core
