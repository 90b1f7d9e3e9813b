// The constants here are derived in docs/proofs-roots.md.
#include "numeric/float_system.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace zerodim::core {
namespace {

constexpr long kSmallestExponent = -450;

long exponent_of(const Rational& x) {
  if (x.is_zero()) return std::numeric_limits<long>::min() / 2;
  return static_cast<long>(fmpz_bits(x.numerator())) - static_cast<long>(fmpz_bits(x.denominator()));
}

struct Part {
  double high = 0;
  double low = 0;
  double radius = 0;
};

/// x / 2^shift, for a shift of at least `exponent_of(x)`.
Part to_doubles(const Rational& x, long shift) {
  if (x.is_zero()) return {};
  if (exponent_of(x) - shift < kSmallestExponent) return {0, 0, std::ldexp(1.0, kSmallestExponent)};
  Part part;
  if (fmpz_bits(x.numerator()) <= 53 && fmpz_bits(x.denominator()) <= 53) {
    const auto top = static_cast<double>(fmpz_get_si(x.numerator()));
    const auto bottom = static_cast<double>(fmpz_get_si(x.denominator()));
    const double scale = std::ldexp(1.0, static_cast<int>(-shift));
    const double quotient = top / bottom;
    // The remainder of a rounded division is a double.
    part = {quotient * scale, std::fma(-quotient, bottom, top) / bottom * scale};
  } else {
    Float value;
    Float high;
    arf_fmpz_div_fmpz(value.get(), x.numerator(), x.denominator(), 128, ARF_RND_DOWN);
    arf_mul_2exp_si(value.get(), value.get(), -shift);
    part.high = arf_get_d(value.get(), ARF_RND_NEAR);
    arf_set_d(high.get(), part.high);
    arf_sub(value.get(), value.get(), high.get(), ARF_PREC_EXACT, ARF_RND_DOWN);
    part.low = arf_get_d(value.get(), ARF_RND_NEAR);
  }
  part.radius = 2 * kRoundoff * kRoundoff * std::abs(part.high);
  return part;
}

}  // namespace

std::vector<FloatCoefficient> float_coefficients(const Equations& equations) {
  std::vector<FloatCoefficient> coefficients;
  for (const Poly& f : equations.polynomials) {
    long shift = exponent_of(0);
    for (const Term& term : f.terms()) {
      shift = std::max({shift, exponent_of(term.coefficient.re), exponent_of(term.coefficient.im)});
    }
    for (const Term& term : f.terms()) {
      const Part re = to_doubles(term.coefficient.re, shift);
      const Part im = to_doubles(term.coefficient.im, shift);
      coefficients.push_back({{re.high, im.high}, {re.low, im.low}, re.radius + im.radius});
    }
  }
  return coefficients;
}

FloatSystem::FloatSystem(const EvaluationPlan& plan)
    : plan_(&plan), weights_(plan.summands.size()), lows_(plan.term_count()) {}

FloatSystem::FloatSystem(const EvaluationPlan& plan, const Equations& equations) : FloatSystem(plan) {
  assign(float_coefficients(equations));
}

void FloatSystem::assign(std::span<const FloatCoefficient> coefficients) {
  const EvaluationPlan& plan = *plan_;
  real_ = true;
  for (std::size_t sum = 0; sum + 1 < plan.starts.size(); ++sum) {
    const double count = plan.starts[sum + 1] - plan.starts[sum];
    const double rounding =
        sum < plan.equation_count
            ? (64 * plan.degrees[sum] + 1.5 * (2 * count + 4) * (2 * count + 4)) * kRoundoff * kRoundoff
            : (3 * count + 4) * kRoundoff;
    for (std::size_t k = plan.starts[sum]; k < plan.starts[sum + 1]; ++k) {
      const FloatCoefficient& coefficient = coefficients[plan.summands[k].term];
      const double factor = plan.summands[k].factor;
      const double re = factor * coefficient.high.real();
      const double im = factor * coefficient.high.imag();
      const double radius = factor * coefficient.radius;
      // The floor keeps the products below from underflowing.
      const double size = (std::abs(re) + std::abs(im) + radius) * (1 + 8 * kRoundoff) + 0x1p-450;
      weights_[k] = {re, im, size, radius + rounding * size};
    }
  }
  for (std::size_t term = 0; term < lows_.size(); ++term) {
    lows_[term] = coefficients[term].low;
    real_ = real_ && coefficients[term].high.imag() == 0;
  }
}

std::size_t FloatSystem::scratch_size() const {
  constexpr std::size_t kMostLanes = 8;
  const std::size_t n = std::max(plan_->variable_count, plan_->equation_count);
  return kMostLanes * (8 * n * n + 32 * n + 8 * plan_->node_count() + 1);
}

}  // namespace zerodim::core
