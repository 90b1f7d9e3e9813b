// Krawczyk's test in hardware floats, one root a lane. docs/proofs-roots.md derives the bounds. Include it
// between simd_begin.hpp and simd_end.hpp, and numeric/float_system.hpp before them.
#pragma once

#include "numeric/lane_evaluation.hpp"

namespace zerodim::core {
inline namespace ZERODIM_SIMD_NAMESPACE {
namespace lanes {

/// Write the centres x into `point()`, and call `test()`. In a lane that passes, for every choice of
/// coefficients within their radii, the square system has exactly one root with |z - x| <= `region()` in each
/// coordinate. That root is simple, |z - (x - `step()`)| <= `radius()`, and |step| + 4 radius < region.
class Krawczyk {
 public:
  /// `arena` has `system.scratch_size()` doubles.
  Krawczyk(const FloatSystem& system, Arena arena)
      : system_(system),
        plan_(system.plan()),
        n_(plan_.variable_count),
        dot_error_((3 * static_cast<double>(n_) + 4) * kRoundoff),
        nodes_(arena.take<Complexes>(plan_.node_count())),
        long_nodes_(arena.take<LongComplexes>(plan_.node_count())),
        bounds_(arena.take<Doubles>(plan_.node_count())),
        errors_(arena.take<Doubles>(plan_.node_count())),
        jacobian_(arena.take<Complexes>(n_ * n_)),
        matrix_(arena.take<Complexes>(2 * n_ * n_)),
        defect_(arena.take<Doubles>(n_ * n_)),
        step_(arena.take<Complexes>(n_)),
        noise_(arena.take<Doubles>(n_)),
        region_(arena.take<Doubles>(n_)),
        radius_(arena.take<Doubles>(n_)),
        drift_(arena.take<Doubles>(n_)) {}

  Complexes* point() { return nodes_ + 1; }
  const Complexes* step() const { return step_; }
  const Doubles* region() const { return region_; }
  const Doubles* radius() const { return radius_; }
  /// An entry of the approximate inverse Y of the Jacobian matrix.
  const Complexes& inverse(std::size_t row, std::size_t column) const {
    return matrix_[(2 * column + 1) * n_ + row];
  }

  /// The lanes that pass. It tries larger regions while one of `wanted` fails.
  unsigned test(unsigned wanted = kAllLanes) {
    invert_jacobian();
    bound_defect();
    find_step();
    Mask passed{};
    for (int round = 0; round < 4 && (bits(passed) & wanted) != wanted; ++round) {
      for (std::size_t k = 0; k < n_; ++k) {
        region_[k] = passed ? region_[k] : 2 * norm1(step_[k]) + 8 * radius_[k] + 0x1p-350;
      }
      bound_radius();
      passed = ~Mask{};
      for (std::size_t k = 0; k < n_; ++k) passed &= (norm1(step_[k]) + 4 * radius_[k]) * kSlack < region_[k];
    }
    return bits(passed);
  }

  /// The lanes whose enclosure may meet the real space. With real coefficients the root of such a lane is
  /// real, if it passed. In every other lane, some coordinate is off the real axis by more than its radius.
  unsigned on_real_space() {
    unsigned real = kAllLanes;
    for (std::size_t k = 0; k < n_; ++k)
      real &= bits(absolute(point()[k].im - step_[k].im) <= 1.25 * radius_[k]);
    return real;
  }

 private:
  /// Makes up for the rounding of the bounds themselves.
  static constexpr double kSlack = 1 + 0x1p-20;
  /// Makes up for underflow in a sum.
  static constexpr double kFloor = 0x1p-600;

  /// Solves J^T Y^T = I, which keeps I - Y J small.
  void invert_jacobian() {
    evaluate_monomials(plan_, nodes_);
    for (std::size_t k = 0; k < n_; ++k) {
      for (std::size_t i = 0; i < n_; ++i) {
        matrix_[2 * k * n_ + i] = jacobian_[k * n_ + i] =
            evaluate_sum(system_, plan_.derivative(i, k), nodes_);
        matrix_[(2 * k + 1) * n_ + i] = {broadcast(i == k ? 1 : 0), Doubles{}};
      }
    }
    solve_in_place(matrix_, n_, 2 * n_);
  }

  /// |I - Y J| as computed, with the identity's share of the rounding.
  void bound_defect() {
    for (std::size_t k = 0; k < n_; ++k) {
      for (std::size_t j = 0; j < n_; ++j) {
        Complexes entry{broadcast(j == k ? 1 : 0), Doubles{}};
        for (std::size_t i = 0; i < n_; ++i)
          entry = minus_product(entry, inverse(k, i), jacobian_[j * n_ + i]);
        defect_[k * n_ + j] = norm1(entry) + (j == k ? dot_error_ : kFloor);
      }
    }
  }

  /// The step, and the noise that bounds its distance from Y F(x).
  void find_step() {
    evaluate_monomials(plan_, point(), long_nodes_);
    bound_monomials(plan_, point(), bounds_);
    for (std::size_t k = 0; k < n_; ++k) {
      step_[k] = Complexes{};
      noise_[k] = broadcast(kFloor);
    }
    for (std::size_t i = 0; i < n_; ++i) {
      const Complexes value = evaluate_equation(system_, i, long_nodes_);
      const Doubles error =
          bound_sum(system_, i, &FloatSystem::Weight::blur, bounds_) + dot_error_ * norm1(value) + kFloor;
      for (std::size_t k = 0; k < n_; ++k) {
        step_[k] = plus_product(step_[k], inverse(k, i), value);
        noise_[k] = multiply_add(norm1(inverse(k, i)), error, noise_[k]);
      }
    }
    for (std::size_t k = 0; k < n_; ++k) radius_[k] = noise_[k];
  }

  /// Bounds each monomial on the region, and its distance there from the value computed at the centre.
  void bound_variation() {
    errors_[0] = Doubles{};
    std::size_t node = 1;
    for (std::size_t k = 0; k < n_; ++k, ++node) {
      bounds_[node] = (modulus_bound(point()[k]) + region_[k]) * (1 + 8 * kRoundoff);
      errors_[node] = region_[k];
    }
    for (const EvaluationPlan::Product product : plan_.products) {
      bounds_[node] = product_bound(bounds_[product.left], bounds_[product.right]);
      errors_[node] = errors_[product.left] * bounds_[product.right] +
                      errors_[product.right] * bounds_[product.left] + 3 * kRoundoff * bounds_[node];
      ++node;
    }
  }

  /// radius >= noise + |I - Y J(z)| region, for all z in the region.
  void bound_radius() {
    bound_variation();
    for (std::size_t i = 0; i < n_; ++i) {
      drift_[i] = Doubles{};
      for (std::size_t j = 0; j < n_; ++j) {
        const std::size_t sum = plan_.derivative(i, j);
        const Doubles error = bound_sum(system_, sum, &FloatSystem::Weight::size, errors_) +
                              bound_sum(system_, sum, &FloatSystem::Weight::blur, bounds_) +
                              dot_error_ * norm1(jacobian_[j * n_ + i]) + kFloor;
        drift_[i] = multiply_add(error, region_[j], drift_[i]);
      }
    }
    for (std::size_t k = 0; k < n_; ++k) {
      Doubles total = noise_[k];
      for (std::size_t j = 0; j < n_; ++j) {
        total += multiply_add(defect_[k * n_ + j], region_[j], norm1(inverse(k, j)) * drift_[j]);
      }
      radius_[k] = total * kSlack;
    }
  }

  const FloatSystem& system_;
  const EvaluationPlan& plan_;
  std::size_t n_;
  /// The relative error of a complex dot product of length n, and of one more rounding.
  double dot_error_;
  Complexes* nodes_;
  LongComplexes* long_nodes_;
  Doubles* bounds_;
  Doubles* errors_;
  /// By columns.
  Complexes* jacobian_;
  Complexes* matrix_;
  Doubles* defect_;
  Complexes* step_;
  Doubles* noise_;
  Doubles* region_;
  Doubles* radius_;
  Doubles* drift_;
};

}  // namespace lanes
}  // namespace ZERODIM_SIMD_NAMESPACE
}  // namespace zerodim::core
