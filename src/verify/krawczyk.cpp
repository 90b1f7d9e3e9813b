#include "verify/krawczyk.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace zerodim::core {
namespace {

using Magnitudes = std::vector<Magnitude>;

/// Bounds |I - Y J(z)| for all z in the region, by rows.
Magnitudes bound_defect(const BallSystem& system, const BallMatrix& inverse, const BallVector& region,
                        long precision) {
  const std::size_t n = region.size();
  BallMatrix product(n, n);
  // With thousands of bits, FLINT 3's matrix product has the fault that dense_arithmetic.hpp describes.
  const auto multiply = precision > 2048 ? acb_mat_mul_classical : acb_mat_mul;
  multiply(product.get(), inverse.get(), system.jacobian(region, precision).get(), precision);
  Magnitudes defect(n * n);
  for (std::size_t k = 0; k < n; ++k) {
    acb_sub_ui(product(k, k), product(k, k), 1, precision);
    for (std::size_t j = 0; j < n; ++j) acb_get_mag(defect[k * n + j].get(), product(k, j));
  }
  return defect;
}

/// Grows `reach` until step + defect * reach < reach, and returns that product. Nothing if it does not
/// settle.
std::optional<Magnitudes> inflate(Magnitudes& reach, const Magnitudes& step, const Magnitudes& defect) {
  const std::size_t n = reach.size();
  Magnitude image;
  for (std::size_t round = 0; round < n + 4; ++round) {
    Magnitudes spread(n);
    bool inside = true;
    for (std::size_t k = 0; k < n; ++k) {
      for (std::size_t j = 0; j < n; ++j)
        mag_addmul(spread[k].get(), defect[k * n + j].get(), reach[j].get());
      mag_add(image.get(), spread[k].get(), step[k].get());
      if (mag_cmp(image.get(), reach[k].get()) < 0) continue;
      inside = false;
      mag_mul_2exp_si(reach[k].get(), image.get(), 1);
    }
    if (inside) return spread;
  }
  return std::nullopt;
}

/// A first reach. It is positive, and leaves room for rounding the new centre.
Magnitudes first_reach(const BallVector& centre, const Magnitudes& step, long precision) {
  Magnitudes reach(centre.size());
  for (std::size_t k = 0; k < centre.size(); ++k) {
    mag_struct* radius = reach[k].get();
    acb_get_mag(radius, centre[k].get());
    mag_mul_2exp_si(radius, radius, 2 - precision);
    mag_add(radius, radius, step[k].get());
    mag_mul_2exp_si(radius, radius, 1);
    if (mag_is_zero(radius) != 0) mag_set_ui_2exp_si(radius, 1, -4 * precision);
  }
  return reach;
}

/// The box of `factor` times the reach around the centre.
BallVector box_around(BallVector centre, const Magnitudes& reach, unsigned long factor) {
  Magnitude radius;
  for (std::size_t k = 0; k < centre.size(); ++k) {
    mag_mul_ui(radius.get(), reach[k].get(), factor);
    acb_add_error_mag(centre[k].get(), radius.get());
  }
  return centre;
}

/// With real coefficients, proves a root real whose enclosure meets the real space. False if it cannot.
bool settle_reality(IsolatedRoot& root) {
  const auto meets_axis = [](const Ball& x) { return arb_contains_zero(acb_imagref(x.get())) != 0; };
  if (!std::all_of(root.enclosure.begin(), root.enclosure.end(), meets_axis)) return true;
  if (!contains(root.region, conjugate(root.enclosure))) return false;
  for (Ball& x : root.enclosure) arb_zero(acb_imagref(x.get()));
  return true;
}

/// The binary exponent of the largest coordinate.
double size_of(const BallVector& point) {
  Magnitude largest;
  Magnitude size;
  for (const Ball& x : point) {
    acb_get_mag(size.get(), x.get());
    mag_max(largest.get(), largest.get(), size.get());
  }
  return static_cast<double>(binary_exponent(largest));
}

/// Newton's method with doubling precision, from `accuracy` bits to about `bits`.
void climb(const BallSystem& system, BallVector& point, long accuracy, long bits, long lost_bits) {
  if (bits <= accuracy) return;
  const long half = (bits + lost_bits) / 2 + 4;
  if (half + 8 < bits) climb(system, point, accuracy, half, lost_bits);
  newton_step(system, point, bits + lost_bits + 16, half + lost_bits + 16);
}

/// A test proves a part exact only if its roundings happen to vanish, which need not happen again.
void keep_exact_parts(BallVector& fresh, const BallVector& old) {
  const auto keep = [](arb_struct* part, const arb_struct* known) {
    if (arb_is_exact(known) != 0) arb_set(part, known);
  };
  for (std::size_t k = 0; k < old.size(); ++k) {
    keep(acb_realref(fresh[k].get()), acb_realref(old[k].get()));
    keep(acb_imagref(fresh[k].get()), acb_imagref(old[k].get()));
  }
}

}  // namespace

std::optional<IsolatedRoot> krawczyk(const BallSystem& system, const BallVector& centre,
                                     const BallVector& cover, long precision, long linear_precision) {
  const std::size_t n = centre.size();
  BallMatrix inverse(n, n);
  if (acb_mat_approx_inv(inverse.get(), system.jacobian(centre, linear_precision).get(), linear_precision) ==
      0) {
    return std::nullopt;
  }
  acb_mat_get_mid(inverse.get(), inverse.get());
  BallMatrix step(n, 1);
  acb_mat_mul(step.get(), inverse.get(), system.values(centre, precision).get(), linear_precision);
  Magnitudes length(n);
  for (std::size_t k = 0; k < n; ++k) acb_get_mag(length[k].get(), step(k, 0));

  Magnitudes reach = first_reach(centre, length, precision);
  for (int round = 0; round < 4; ++round) {
    IsolatedRoot root{centre, box_around(centre, reach, 8)};
    for (std::size_t k = 0; k < cover.size(); ++k) {
      acb_union(root.region[k].get(), root.region[k].get(), cover[k].get(), precision);
    }
    const auto spread = inflate(reach, length, bound_defect(system, inverse, root.region, linear_precision));
    if (!spread) break;
    if (!contains(root.region, box_around(centre, reach, 4))) continue;
    // An exact root is its own enclosure.
    for (std::size_t k = 0; k < n && acb_mat_is_zero(step.get()) == 0; ++k) {
      acb_sub(root.enclosure[k].get(), centre[k].get(), step(k, 0), precision);
      acb_add_error_mag(root.enclosure[k].get(), (*spread)[k].get());
    }
    if (!contains(root.region, root.enclosure) || (system.is_real() && !settle_reality(root))) break;
    return root;
  }
  return std::nullopt;
}

std::optional<IsolatedRoot> isolate_root(const BallSystem& system, const BallVector& start, long precision) {
  constexpr int kMostSteps = 60;
  constexpr int kMostSlowSteps = 5;
  BallVector point = midpoints(start);
  const auto is_finite = [](const Ball& x) { return acb_is_finite(x.get()) != 0; };
  if (!std::all_of(point.begin(), point.end(), is_finite)) return std::nullopt;

  const long highest = 4 * precision;
  double last = std::numeric_limits<double>::infinity();
  for (int steps = 0, slow = 0; steps < kMostSteps && precision <= highest; ++steps) {
    BallVector before = point;
    const NewtonStep step = newton_step(system, point, precision, precision);
    const bool starved = step.singular || step.at_noise;
    if (!starved && step.size > last - 3 && ++slow == kMostSlowSteps) break;
    last = step.size;
    if (!step.singular && (starved || step.size < size_of(point) - static_cast<double>(precision) / 3)) {
      if (auto root = krawczyk(system, point, {}, precision, precision)) return root;
    }
    if (starved) {
      point = std::move(before);
      precision *= 2;
      last = std::numeric_limits<double>::infinity();
    }
  }
  return std::nullopt;
}

void tighten(const BallSystem& system, BallVector& enclosure, long bits, long& lost_bits) {
  // The test is itself a step, which gains about this much.
  constexpr long kGain = 40;
  const long accuracy = accuracy_of(enclosure, bits);
  const auto is_exact = [](const Ball& x) { return acb_is_exact(x.get()) != 0; };
  if (std::all_of(enclosure.begin(), enclosure.end(), is_exact)) return;

  for (int attempt = 0;; ++attempt) {
    const long precision = bits + lost_bits + 16;
    system.context().require_precision(precision);
    // Each attempt starts afresh: steps at too low a precision may have left for another root.
    BallVector point = midpoints(enclosure);
    climb(system, point, std::max(accuracy, 16L), bits - kGain, lost_bits);
    for (int k = 0; k < 2 * attempt; ++k) newton_step(system, point, precision, precision);
    // It is the same root if the new region holds the old enclosure, or the old enclosure the new one.
    std::optional<IsolatedRoot> root = krawczyk(system, point, enclosure, precision, lost_bits + 60);
    if (!root) {
      root = krawczyk(system, point, {}, precision, lost_bits + 60);
      if (root && !contains(enclosure, root->enclosure)) root.reset();
    }
    if (root) {
      keep_exact_parts(root->enclosure, enclosure);
      enclosure = std::move(root->enclosure);
      lost_bits += std::min(bits - accuracy_of(enclosure, bits), lost_bits + 32);
      return;
    }
    lost_bits = 2 * lost_bits + 32;
  }
}

long accuracy_of(const BallVector& box, long otherwise) {
  for (const Ball& x : box) {
    if (acb_contains_zero(x.get()) == 0) otherwise = std::min(otherwise, acb_rel_accuracy_bits(x.get()));
  }
  return otherwise;
}

bool contains(const BallVector& outer, const BallVector& inner) {
  return std::equal(outer.begin(), outer.end(), inner.begin(),
                    [](const Ball& x, const Ball& y) { return acb_contains(x.get(), y.get()) != 0; });
}

BallVector conjugate(BallVector box) {
  for (Ball& x : box) acb_conj(x.get(), x.get());
  return box;
}

}  // namespace zerodim::core
