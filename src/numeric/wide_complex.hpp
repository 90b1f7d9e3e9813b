#pragma once

#include <algorithm>
#include <cmath>
#include <complex>

#include "support/flint.hpp"

namespace zerodim::core {

/// A complex number with the precision of a double and an exponent that does not overflow.
class WideComplex {
 public:
  WideComplex() = default;
  explicit WideComplex(std::complex<double> mantissa, long exponent = 0) {
    const double largest = std::max(std::abs(mantissa.real()), std::abs(mantissa.imag()));
    if (largest == 0) return;
    int shift = 0;
    if (std::isfinite(largest)) std::frexp(largest, &shift);
    mantissa_ = scaled(mantissa, -shift);
    exponent_ = exponent + shift;
  }
  /// The midpoint.
  explicit WideComplex(const Ball& x)
      : WideComplex(part(acb_realref(x.get()), 1) + part(acb_imagref(x.get()), {0, 1})) {}

  bool is_zero() const { return exponent_ == kZeroExponent; }
  bool is_finite() const { return std::isfinite(mantissa_.real()) && std::isfinite(mantissa_.imag()); }
  /// The binary logarithm of the modulus, give or take one; hugely negative for zero.
  long exponent() const { return exponent_; }
  double log2_abs() const {
    return static_cast<double>(exponent_) + (is_zero() ? 0 : std::log2(std::norm(mantissa_)) / 2);
  }
  /// In units of 2^`unit`.
  std::complex<double> to_double(long unit) const { return scaled(mantissa_, exponent_ - unit); }
  /// It must be finite.
  Ball to_ball() const {
    Ball x;
    acb_set_d_d(x.get(), mantissa_.real(), mantissa_.imag());
    acb_mul_2exp_si(x.get(), x.get(), exponent_);
    return x;
  }

  friend WideComplex operator+(const WideComplex& a, const WideComplex& b) {
    const long unit = std::max(a.exponent_, b.exponent_);
    return WideComplex(a.to_double(unit) + b.to_double(unit), unit);
  }
  friend WideComplex operator-(const WideComplex& a, WideComplex b) {
    b.mantissa_ = -b.mantissa_;
    return a + b;
  }
  friend WideComplex operator*(const WideComplex& a, const WideComplex& b) {
    return WideComplex(a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_);
  }
  /// Not finite for zero.
  friend WideComplex reciprocal(const WideComplex& a) {
    return WideComplex(std::conj(a.mantissa_) / std::norm(a.mantissa_), a.is_zero() ? 0 : -a.exponent_);
  }
  /// |re| + |im|.
  friend WideComplex taxicab(const WideComplex& a) {
    return WideComplex(std::abs(a.mantissa_.real()) + std::abs(a.mantissa_.imag()), a.exponent_);
  }

 private:
  static constexpr long kZeroExponent = -(1L << 50U);

  static std::complex<double> scaled(std::complex<double> x, long shift) {
    const auto bounded = static_cast<int>(std::clamp(shift, -4096L, 4096L));
    return {std::ldexp(x.real(), bounded), std::ldexp(x.imag(), bounded)};
  }
  static WideComplex part(const arb_struct* x, std::complex<double> direction) {
    if (arf_is_special(arb_midref(x)) != 0) return {};
    const long exponent = arf_abs_bound_lt_2exp_si(arb_midref(x));
    Float mantissa;
    arf_set_round(mantissa.get(), arb_midref(x), 53, ARF_RND_NEAR);
    arf_mul_2exp_si(mantissa.get(), mantissa.get(), -exponent);
    return WideComplex(direction * arf_get_d(mantissa.get(), ARF_RND_NEAR), exponent);
  }

  std::complex<double> mantissa_;
  long exponent_ = kZeroExponent;
};

}  // namespace zerodim::core
