// Evaluates a `FloatSystem` at one point a lane. Include it between simd_begin.hpp and simd_end.hpp, and
// numeric/float_system.hpp before them.
#pragma once

#include "numeric/float_system.hpp"
#include "numeric/lanes.hpp"

namespace zerodim::core {
inline namespace ZERODIM_SIMD_NAMESPACE {
namespace lanes {

/// Fills the table of monomials. The point is in nodes 1 to n.
inline void evaluate_monomials(const EvaluationPlan& plan, Complexes* nodes) {
  nodes[0] = {broadcast(1), Doubles{}};
  Complexes* next = nodes + plan.first_product();
  for (const EvaluationPlan::Product product : plan.products)
    *next++ = nodes[product.left] * nodes[product.right];
}

/// Adds a floor, so that the errors of underflow are far below u^2 times any bound on a monomial.
ZERODIM_INLINE Doubles modulus_bound(Complexes z) {
  return square_root(squared_modulus(z) + 0x1p-800) * (1 + 8 * kRoundoff);
}

ZERODIM_INLINE Doubles product_bound(Doubles a, Doubles b) {
  return multiply_add(a * b, broadcast(1 + 8 * kRoundoff), broadcast(0x1p-400));
}

/// Bounds the moduli of the monomials at the point, both the true and the computed ones.
inline void bound_monomials(const EvaluationPlan& plan, const Complexes* point, Doubles* bounds) {
  *bounds = broadcast(1);
  Doubles* next = bounds + 1;
  for (std::size_t k = 0; k < plan.variable_count; ++k) *next++ = modulus_bound(point[k]);
  for (const EvaluationPlan::Product product : plan.products) {
    *next++ = product_bound(bounds[product.left], bounds[product.right]);
  }
}

ZERODIM_INLINE Complexes evaluate_sum(const FloatSystem& system, std::size_t sum, const Complexes* nodes) {
  const EvaluationPlan& plan = system.plan();
  const EvaluationPlan::Summand* summands = plan.summands.data();
  const FloatSystem::Weight* weights = system.weights();
  const std::size_t end = plan.starts[sum + 1];
  Complexes total{};
  if (system.is_real()) {
    for (std::size_t k = plan.starts[sum]; k < end; ++k) {
      const Doubles weight = broadcast(weights[k].re);
      const Complexes& node = nodes[summands[k].node];
      total = {multiply_add(weight, node.re, total.re), multiply_add(weight, node.im, total.im)};
    }
    return total;
  }
  for (std::size_t k = plan.starts[sum]; k < end; ++k) {
    total =
        plus_product(total, {broadcast(weights[k].re), broadcast(weights[k].im)}, nodes[summands[k].node]);
  }
  return total;
}

/// The sum with one field of each weight as coefficient, and real numbers as monomials.
ZERODIM_INLINE Doubles bound_sum(const FloatSystem& system, std::size_t sum,
                                 double FloatSystem::Weight::*field, const Doubles* nodes) {
  const EvaluationPlan& plan = system.plan();
  Doubles total{};
  for (std::size_t k = plan.starts[sum]; k < plan.starts[sum + 1]; ++k) {
    total = multiply_add(broadcast(system.weights()[k].*field), nodes[plan.summands[k].node], total);
  }
  return total;
}

/// Writes [J | F] of a square system into the first n + 1 columns of `matrix`, for the point in `nodes`.
inline void linearise(const FloatSystem& system, Complexes* nodes, Complexes* matrix, std::size_t width) {
  const EvaluationPlan& plan = system.plan();
  const std::size_t n = plan.variable_count;
  evaluate_monomials(plan, nodes);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < n; ++k)
      matrix[i * width + k] = evaluate_sum(system, plan.derivative(i, k), nodes);
    matrix[i * width + n] = evaluate_sum(system, i, nodes);
  }
}

/// The number high + low.
struct DoubleDoubles {
  Doubles high;
  Doubles low;
};

struct LongComplexes {
  DoubleDoubles re;
  DoubleDoubles im;
};

/// Knuth's exact sum.
ZERODIM_INLINE DoubleDoubles two_sum(Doubles a, Doubles b) {
  const Doubles sum = a + b;
  const Doubles part = sum - a;
  return {sum, (a - (sum - part)) + (b - part)};
}

/// After K of these from zero, the error is at most (K + 4)^2 u^2 times the sum of |a.high b.high|.
/// The operands need |low| <= u |high|; the sum does not keep that.
ZERODIM_INLINE void add_product(DoubleDoubles& sum, DoubleDoubles a, DoubleDoubles b) {
  const Doubles product = a.high * b.high;
  const Doubles small =
      multiply_add(a.high, b.low, multiply_add(a.low, b.high, fused(a.high, b.high, -product)));
  const DoubleDoubles total = two_sum(sum.high, product);
  sum = {total.high, sum.low + (small + total.low)};
}

ZERODIM_INLINE void add_product(LongComplexes& sum, const LongComplexes& a, const LongComplexes& b,
                                bool real_a) {
  add_product(sum.re, a.re, b.re);
  add_product(sum.im, a.re, b.im);
  if (real_a) return;
  add_product(sum.re, {-a.im.high, -a.im.low}, b.im);
  add_product(sum.im, a.im, b.re);
}

inline void evaluate_monomials(const EvaluationPlan& plan, const Complexes* point, LongComplexes* nodes) {
  *nodes = LongComplexes{};
  nodes->re.high = broadcast(1);
  LongComplexes* next = nodes + 1;
  for (std::size_t k = 0; k < plan.variable_count; ++k)
    *next++ = {{point[k].re, Doubles{}}, {point[k].im, Doubles{}}};
  for (const EvaluationPlan::Product product : plan.products) {
    LongComplexes value{};
    add_product(value, nodes[product.left], nodes[product.right], false);
    *next++ = {two_sum(value.re.high, value.re.low), two_sum(value.im.high, value.im.low)};
  }
}

/// An equation in double-doubles, rounded. Before that rounding and apart from underflow, the error is at
/// most `bound_sum` of `blur` over `bound_monomials`.
inline Complexes evaluate_equation(const FloatSystem& system, std::size_t equation,
                                   const LongComplexes* nodes) {
  const EvaluationPlan& plan = system.plan();
  LongComplexes total{};
  for (std::size_t k = plan.starts[equation]; k < plan.starts[equation + 1]; ++k) {
    const FloatSystem::Weight& high = system.weights()[k];
    const std::complex<double> low = system.lows()[k];
    const LongComplexes coefficient{{broadcast(high.re), broadcast(low.real())},
                                    {broadcast(high.im), broadcast(low.imag())}};
    add_product(total, coefficient, nodes[plan.summands[k].node], system.is_real());
  }
  return {total.re.high + total.re.low, total.im.high + total.im.low};
}

}  // namespace lanes
}  // namespace ZERODIM_SIMD_NAMESPACE
}  // namespace zerodim::core
