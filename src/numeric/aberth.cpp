#include "numeric/aberth.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "numeric/root_starts.hpp"

namespace zerodim::core {
namespace {

constexpr double kWeightBits = 50;

long whole_words(double bits) { return 64 * static_cast<long>(std::ceil(std::max(bits, 1.0) / 64)); }

/// The points whose Gerschgorin discs, of radius n |weight|, are connected to that of `seed`.
std::vector<std::size_t> component(const SecularEquation& equation, const std::vector<WideComplex>& weights,
                                   std::size_t seed, std::vector<bool>& taken, const Context& context) {
  const long margin = WideComplex(static_cast<double>(weights.size())).exponent();
  std::vector<std::size_t> members{seed};
  taken[seed] = true;
  for (std::size_t next = 0; next < members.size(); ++next) {
    context.check();
    const std::size_t i = members[next];
    for (std::size_t j = 0; j < weights.size(); ++j) {
      if (taken[j]) continue;
      const long reach = std::max(weights[i].exponent(), weights[j].exponent()) + margin;
      if (reach < equation.nearest(j) || reach < equation.difference(i, j).exponent()) continue;
      taken[j] = true;
      members.push_back(j);
    }
  }
  return members;
}

}  // namespace

Aberth::Aberth(BallPolynomial& polynomial, const BallVector& starts, const Context& context)
    : polynomial_(&polynomial), context_(&context), points_(polynomial.degree()), states_(points_.size()) {
  const std::vector<WideComplex> circles =
      starts.empty() ? centred_starts(polynomial, context) : newton_polygon_starts(polynomial.coefficients());
  std::size_t unused = 0;
  for (std::size_t k = 0; k < points_.size(); ++k) {
    const bool given = starts.size() == points_.size() && acb_is_finite(starts[k].get()) != 0 &&
                       !WideComplex(starts[k]).is_zero();
    const WideComplex start = given ? WideComplex(starts[k]) : circles[unused++];
    points_[k] = start.to_ball();
    states_[k].scale = start.is_zero() ? 0 : start.exponent();
    // Points that are all real would stay so.
    if (given) shake(k, 44);
  }
}

void Aberth::move(std::size_t point, Ball to) {
  points_[point] = std::move(to);
  states_[point].evaluated = false;
}

void Aberth::shake(std::size_t point, long bits) {
  const long scale = states_[point].scale;
  const WideComplex offset({random_.symmetric(), random_.symmetric()}, scale - bits);
  move(point, displaced(points_[point], offset, scale - bits / 2));
}

bool Aberth::separate_repeats(const SecularEquation& equation) {
  std::vector<std::size_t> repeated;
  for (std::size_t k = 0; k < points_.size(); ++k) {
    if (equation.product(k).is_zero()) {
      repeated.push_back(k);
    } else {
      states_[k].scale = equation.nearest(k);
    }
  }
  for (const std::size_t k : repeated) shake(k, 24);
  return !repeated.empty();
}

std::vector<WideComplex> Aberth::weights(const SecularEquation& equation) {
  std::vector<WideComplex> result(points_.size());
  std::vector<std::size_t> open(points_.size());
  std::iota(open.begin(), open.end(), 0);
  while (!open.empty()) {
    for (const std::size_t k : open) polynomial_->require(states_[k].precision);
    const BallVector& coefficients = polynomial_->coefficients();
    context_->parallel_for(open.size(), [&](std::size_t k) {
      State& state = states_[open[k]];
      if (state.evaluated) return;
      state.value = PowerTable(points_[open[k]], coefficients.size(), state.precision).evaluate(coefficients);
      state.evaluated = true;
    });
    const WideComplex leading(coefficients.back());
    std::erase_if(open, [&](std::size_t k) {
      State& state = states_[k];
      const WideComplex divisor = leading * equation.product(k);
      result[k] = WideComplex(state.value) * reciprocal(divisor);
      // An error far below the distance to the next point is harmless, so a value may be zero.
      const double size = std::max(log2_lower(state.value), divisor.log2_abs() + state.scale);
      const double missing = log2_radius(state.value) + kWeightBits - size;
      if (missing <= 0) return true;
      const auto precision = static_cast<double>(state.precision);
      state.precision = whole_words(precision + std::min(missing + precision / 8, precision));
      state.evaluated = false;
      return false;
    });
  }
  return result;
}

bool Aberth::zoom(const SecularEquation& equation, const std::vector<std::size_t>& cluster) {
  const std::size_t first = cluster.front();
  const double log_degree = std::log2(static_cast<double>(points_.size()));
  double spread = -HUGE_VAL;
  long precision = 0;
  BallVector members;
  for (const std::size_t k : cluster) {
    spread = std::max(spread, equation.difference(first, k).log2_abs());
    precision = std::max(precision, 2 * states_[k].precision);
    members.push_back(points_[k]);
  }
  std::size_t neighbours = 0;
  for (std::size_t k = 0; k < points_.size(); ++k) {
    if (equation.difference(first, k).log2_abs() < spread + log_degree + 4) ++neighbours;
  }
  if (neighbours > cluster.size()) return false;
  if (cluster.size() == points_.size() && log2_upper(points_[first]) < spread + 3) return false;

  polynomial_->require(precision);
  BallVector closer = zoom_into_cluster(polynomial_->coefficients(), members, spread, precision, *context_);
  for (std::size_t k = 0; k < closer.size(); ++k) {
    move(cluster[k], std::move(closer[k]));
    states_[cluster[k]].precision = precision;
  }
  return !closer.empty();
}

bool Aberth::zoom_into_clusters(const SecularEquation& equation, const std::vector<WideComplex>& weights) {
  std::vector<bool> taken(points_.size());
  std::vector<std::vector<std::size_t>> clusters;
  for (std::size_t k = 0; k < points_.size(); ++k) {
    if (taken[k] || weights[k].exponent() < equation.nearest(k) - 8) continue;
    clusters.push_back(component(equation, weights, k, taken, *context_));
  }
  bool moved = false;
  for (const auto& cluster : clusters) {
    if (cluster.size() > 1 && zoom(equation, cluster)) moved = true;
  }
  return moved;
}

void Aberth::converge(long bits) {
  for (std::size_t round = 0;; ++round) {
    SecularEquation equation(points_, *context_);
    if (separate_repeats(equation)) continue;
    const std::vector<WideComplex> values = weights(equation);
    const auto is_small = [&](std::size_t k, const WideComplex& x) {
      return x.exponent() < states_[k].scale - bits;
    };
    std::size_t settled = 0;
    for (std::size_t k = 0; k < points_.size(); ++k) settled += is_small(k, values[k]) ? 1 : 0;
    context_->report(settled, points_.size());
    if (settled == points_.size()) return;
    if (round > 0 && zoom_into_clusters(equation, values)) continue;

    const std::vector<WideComplex> offsets = equation.solve(values);
    bool moved = false;
    for (std::size_t k = 0; k < points_.size(); ++k) {
      // A point that has converged is frozen, and keeps its value.
      if (offsets[k].exponent() < states_[k].scale - bits - 4) continue;
      move(k, displaced(points_[k], offsets[k], states_[k].scale));
      moved = true;
    }
    for (std::size_t k = 0; k < points_.size() && !moved; ++k) {
      if (!is_small(k, values[k])) shake(k, 2);
    }
  }
}

}  // namespace zerodim::core
