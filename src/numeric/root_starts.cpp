#include "numeric/root_starts.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace zerodim::core {
namespace {

constexpr int kMaxNewtonSteps = 30;
constexpr std::size_t kLeastDegreeToShift = 32;

/// The corners of the upper convex hull of the points (k, heights[k]), for non-zero coefficients k.
std::vector<std::size_t> upper_hull(const BallVector& coefficients, const std::vector<double>& heights) {
  const auto slope = [&](std::size_t a, std::size_t b) {
    return (heights[b] - heights[a]) / static_cast<double>(b - a);
  };
  std::vector<std::size_t> hull;
  for (std::size_t k = 0; k < heights.size(); ++k) {
    if (acb_is_zero(coefficients[k].get()) != 0) continue;
    while (hull.size() >= 2 && slope(hull[hull.size() - 2], hull.back()) <= slope(hull.back(), k) + 1e-3) {
      hull.pop_back();
    }
    hull.push_back(k);
  }
  return hull;
}

/// Newton's method from `point`, until rounding errors or a lack of convergence stop it.
void polish(Ball& point, const BallVector& coefficients, long precision, const Context& context) {
  const BallVector slopes = derivative(coefficients, precision);
  double last = HUGE_VAL;
  for (int k = 0; k < kMaxNewtonSteps; ++k) {
    context.check();
    const PowerTable powers(point, coefficients.size(), precision);
    Ball step = powers.evaluate(coefficients);
    acb_div(step.get(), step.get(), powers.evaluate(slopes).get(), precision);
    if (acb_contains_zero(step.get()) != 0 || log2_upper(step) > last - 1) return;
    last = log2_upper(step);
    acb_sub(point.get(), point.get(), step.get(), precision);
    acb_get_mid(point.get(), point.get());
  }
}

/// From the coefficients of p^(order - 1) / (order - 1)! to those of p^(order) / order!.
BallVector next_taylor_polynomial(const BallVector& coefficients, std::size_t order, long precision) {
  BallVector result = derivative(coefficients, precision);
  for (Ball& x : result) acb_div_ui(x.get(), x.get(), order, precision);
  return result;
}

}  // namespace

std::vector<WideComplex> newton_polygon_starts(const BallVector& coefficients) {
  std::vector<double> heights(coefficients.size());
  std::transform(coefficients.begin(), coefficients.end(), heights.begin(), log2_upper);
  const std::vector<std::size_t> hull = upper_hull(coefficients, heights);
  std::vector<WideComplex> starts(hull.front());
  for (std::size_t edge = 1; edge < hull.size(); ++edge) {
    const std::size_t count = hull[edge] - hull[edge - 1];
    const double radius = (heights[hull[edge - 1]] - heights[hull[edge]]) / static_cast<double>(count);
    const double exponent = std::floor(radius);
    for (std::size_t k = 0; k < count; ++k) {
      // Turning each circle by the golden angle avoids every symmetry that could trap the iteration.
      const double angle = 2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(count) +
                           2.399963 * static_cast<double>(edge);
      starts.emplace_back(std::polar(std::exp2(radius - exponent), angle), static_cast<long>(exponent));
    }
  }
  return starts;
}

std::vector<WideComplex> centred_starts(BallPolynomial& polynomial, const Context& context) {
  std::vector<WideComplex> starts = newton_polygon_starts(polynomial.coefficients());
  const std::size_t degree = polynomial.degree();
  if (degree < kLeastDegreeToShift) return starts;
  const WideComplex centre =
      WideComplex(polynomial.coefficients()[degree - 1]) *
      reciprocal(WideComplex(polynomial.coefficients()[degree]) * WideComplex(-static_cast<double>(degree)));
  // Roots far nearer to zero than the centre would become a cluster.
  const double size = centre.log2_abs();
  if (size < starts[degree / 2].log2_abs() - 3 || size > starts[degree / 4].log2_abs() + 5) return starts;

  const long precision = 2 * static_cast<long>(degree) + 128;
  polynomial.require(precision);
  BallVector shifted = polynomial.coefficients();
  const Ball shift = centre.to_ball();
  for (std::size_t done = 0; done < degree; ++done) {
    context.check();
    for (std::size_t k = degree; k-- > done;)
      acb_addmul(shifted[k].get(), shifted[k + 1].get(), shift.get(), precision);
  }
  std::vector<WideComplex> centred = newton_polygon_starts(shifted);
  if (centred.back().log2_abs() > starts.back().log2_abs() - 2 ||
      centred[degree / 2].log2_abs() < size - 20) {
    return starts;
  }
  for (WideComplex& start : centred) start = start + centre;
  return centred;
}

Ball displaced(const Ball& centre, const WideComplex& offset, long scale) {
  const long top = std::max(WideComplex(centre).exponent(), offset.exponent());
  Ball result;
  acb_add(result.get(), centre.get(), offset.to_ball().get(), std::max(top - scale, 0L) + 52);
  acb_get_mid(result.get(), result.get());
  return result;
}

BallVector zoom_into_cluster(const BallVector& coefficients, const BallVector& members, double spread,
                             long precision, const Context& context) {
  const std::size_t count = members.size();
  Ball mean;
  for (const Ball& member : members) acb_add(mean.get(), mean.get(), member.get(), precision);
  acb_div_ui(mean.get(), mean.get(), count, precision);
  acb_get_mid(mean.get(), mean.get());

  // The derivative of order count - 1 has one simple root in the cluster, near its centre of gravity.
  BallVector taylor = coefficients;
  for (std::size_t order = 1; order < count; ++order) {
    context.check();
    taylor = next_taylor_polynomial(taylor, order, precision);
  }
  Ball centre = mean;
  polish(centre, taylor, precision, context);
  acb_sub(mean.get(), mean.get(), centre.get(), precision);
  if (log2_upper(mean) > spread + 2) return {};

  const PowerTable powers(centre, coefficients.size(), precision);
  BallVector shifted{powers.evaluate(coefficients)};
  taylor = coefficients;
  for (std::size_t order = 1; order <= count; ++order) {
    context.check();
    taylor = next_taylor_polynomial(taylor, order, precision);
    shifted.push_back(powers.evaluate(taylor));
  }
  if (acb_contains_zero(shifted.back().get()) != 0) return {};
  const std::vector<WideComplex> offsets = newton_polygon_starts(shifted);
  if (offsets.back().is_zero() || offsets.back().log2_abs() > spread - 4) return {};

  BallVector result;
  for (const WideComplex& offset : offsets) {
    result.push_back(offset.is_zero() ? centre : displaced(centre, offset, offset.exponent()));
  }
  return result;
}

}  // namespace zerodim::core
