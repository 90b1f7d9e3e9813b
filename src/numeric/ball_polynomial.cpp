#include "numeric/ball_polynomial.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace zerodim::core {

PowerTable::PowerTable(const Ball& point, std::size_t length, long precision) : precision_(precision) {
  auto block = static_cast<std::size_t>(std::sqrt(static_cast<double>(length))) + 1;
  // Low powers of a short number are short too, and so are cheap to multiply by.
  constexpr std::size_t kShortBlock = 8;
  if (acb_bits(point.get()) * static_cast<long>(kShortBlock) < precision)
    block = std::min(block, kShortBlock);
  powers_.resize(block + 1);
  _acb_vec_set_powers(powers_.front().get(), point.get(), static_cast<long>(powers_.size()), precision);
}

Ball PowerTable::evaluate(const BallVector& coefficients) const {
  const std::size_t block = powers_.size() - 1;
  Ball sum;
  Ball carried;
  for (std::size_t k = (coefficients.size() + block - 1) / block; k-- > 0;) {
    const auto count = static_cast<long>(std::min(block, coefficients.size() - k * block));
    acb_mul(carried.get(), sum.get(), powers_.back().get(), precision_);
    acb_dot(sum.get(), carried.get(), 0, coefficients[k * block].get(), 1, powers_.front().get(), 1, count,
            precision_);
  }
  return sum;
}

BallVector derivative(const BallVector& coefficients, long precision) {
  BallVector result(std::max<std::size_t>(coefficients.size(), 1) - 1);
  for (std::size_t k = 0; k < result.size(); ++k) {
    acb_mul_ui(result[k].get(), coefficients[k + 1].get(), k + 1, precision);
  }
  return result;
}

BallPolynomial::BallPolynomial(CoefficientSource source, const Context& context)
    : source_(std::move(source)), context_(&context) {
  require(128);
}

void BallPolynomial::require(long precision) {
  if (precision <= precision_) return;
  const auto is_finite = [](const Ball& x) { return acb_is_finite(x.get()) != 0; };
  // Some headroom, so that a slowly growing demand does not fetch them at every step.
  for (precision = std::max(precision, precision_ + precision_ / 4);; precision *= 2) {
    context_->check();
    context_->require_precision(precision);
    context_->require_memory(static_cast<double>(coefficients_.size()) * static_cast<double>(precision),
                             "the coefficients of a polynomial");
    coefficients_ = source_(precision);
    if (std::all_of(coefficients_.begin(), coefficients_.end(), is_finite) &&
        acb_rel_accuracy_bits(coefficients_.back().get()) >= 56) {
      break;
    }
  }
  precision_ = precision;
  slopes_ = derivative(coefficients_, precision);
}

double log2_of(const Magnitude& x) {
  constexpr double kHuge = 1e15;
  if (mag_is_special(x.get()) != 0) return mag_is_zero(x.get()) != 0 ? -kHuge : kHuge;
  const long exponent = binary_exponent(x);
  Magnitude mantissa;
  mag_mul_2exp_si(mantissa.get(), x.get(), -exponent);
  return static_cast<double>(exponent) + std::log2(mag_get_d(mantissa.get()));
}

double log2_upper(const Ball& x) {
  Magnitude bound;
  acb_get_mag(bound.get(), x.get());
  return log2_of(bound);
}

double log2_lower(const Ball& x) {
  Magnitude bound;
  acb_get_mag_lower(bound.get(), x.get());
  return log2_of(bound);
}

double log2_radius(const Ball& x) {
  Magnitude bound;
  mag_hypot(bound.get(), arb_radref(acb_realref(x.get())), arb_radref(acb_imagref(x.get())));
  return log2_of(bound);
}

}  // namespace zerodim::core
