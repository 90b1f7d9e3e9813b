#include "numeric/float_newton.hpp"

#include <array>

#include "support/simd_begin.hpp"

#include "numeric/lane_evaluation.hpp"

namespace zerodim::core {
namespace {

using namespace lanes;

/// The lanes in which a step found each of these.
struct Signs {
  unsigned finite;
  /// Every residual was at the level of its rounding errors.
  unsigned at_noise;
  /// The step was tiny beside the largest coordinate. A residual whose terms all vanish never looks small.
  unsigned still;
};

class Newton {
 public:
  Newton(const FloatSystem& system, Arena arena)
      : system_(system),
        n_(system.plan().variable_count),
        nodes_(arena.take<Complexes>(system.plan().node_count())),
        bounds_(arena.take<Doubles>(system.plan().node_count())),
        matrix_(arena.take<Complexes>(n_ * (n_ + 1))) {}

  Complexes* point() { return nodes_ + 1; }

  Signs step() {
    linearise(system_, nodes_, matrix_, n_ + 1);
    bound_monomials(system_.plan(), point(), bounds_);
    Mask at_noise = ~Mask{};
    for (std::size_t i = 0; i < n_ && bits(at_noise) != 0; ++i) {
      at_noise &=
          norm1(last_column(i)) <= 0x1p-42 * bound_sum(system_, i, &FloatSystem::Weight::size, bounds_);
    }
    solve_in_place(matrix_, n_, n_ + 1);
    Doubles length{};
    Doubles size{};
    for (std::size_t k = 0; k < n_; ++k) {
      length += norm1(last_column(k));
      size += norm1(point()[k]);
    }
    // At a root whose Jacobian matrix is singular to doubles, the step would only do harm.
    const Mask stay = at_noise & ~(length <= 0x1p-6 * size);
    for (std::size_t k = 0; k < n_; ++k) {
      const Complexes x = select(stay, point()[k], point()[k] - last_column(k));
      // A coordinate on its way to zero would soon be subnormal, and slow.
      point()[k] = select(norm1(x) < 0x1p-350, Complexes{}, x);
    }
    return {bits((stay ? size : size + length) < 0x1p500), bits(at_noise), bits(length <= 0x1p-36 * size)};
  }

 private:
  Complexes last_column(std::size_t row) const { return matrix_[row * (n_ + 1) + n_]; }

  const FloatSystem& system_;
  std::size_t n_;
  Complexes* nodes_;
  Doubles* bounds_;
  Complexes* matrix_;
};

}  // namespace

template <>
std::size_t newton_in_doubles<kIsa>(const FloatSystem& system, std::span<std::complex<double>> points,
                                    double* scratch, const Context& context) {
  constexpr int kMostSteps = 40;
  constexpr int kStillSteps = 4;
  const std::size_t n = system.plan().variable_count;
  Newton newton(system, Arena(scratch));
  for (std::size_t k = 0; k < n; ++k) newton.point()[k] = Complexes{};

  std::array<int, kLanes> steps{};
  std::array<int, kLanes> still{};
  std::size_t read = 0;
  std::size_t written = 0;
  for (unsigned busy = 0; busy != 0 || read < points.size();) {
    for (std::size_t lane = 0; lane < kLanes && read < points.size(); ++lane) {
      if (has(busy, lane)) continue;
      for (std::size_t k = 0; k < n; ++k) set(newton.point()[k], lane, points[read++]);
      steps[lane] = still[lane] = 0;
      busy |= 1U << lane;
    }
    context.check();
    const Signs signs = newton.step();
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      if (!has(busy, lane)) continue;
      still[lane] += has(signs.still, lane) ? 1 : 0;
      const bool finite = has(signs.finite, lane);
      const bool converged = finite && (has(signs.at_noise, lane) || still[lane] == kStillSteps);
      for (std::size_t k = 0; k < n && converged; ++k) points[written++] = get(newton.point()[k], lane);
      if (converged || !finite || ++steps[lane] == kMostSteps) busy &= ~(1U << lane);
    }
  }
  return written / n;
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
