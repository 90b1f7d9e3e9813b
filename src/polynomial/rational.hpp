#pragma once

#include <cmath>
#include <cstddef>
#include <string>

#include "support/flint.hpp"

namespace zerodim::core {

ZERODIM_OWNED(OwnedRational, fmpq, fmpq);

/// An exact rational number in lowest terms.
class Rational : public OwnedRational {
 public:
  Rational() = default;
  Rational(long value) { fmpz_set_si(numerator(), value); }  // NOLINT(google-explicit-constructor)
  Rational(long top, unsigned long bottom) { fmpq_set_si(get(), top, bottom); }

  fmpz* numerator() { return &get()->num; }
  fmpz* denominator() { return &get()->den; }
  const fmpz* numerator() const { return &get()->num; }
  const fmpz* denominator() const { return &get()->den; }

  bool is_zero() const { return fmpq_is_zero(get()) != 0; }
  /// Of the numerator and the denominator together.
  std::size_t bits() const { return fmpz_bits(numerator()) + fmpz_bits(denominator()); }

  Rational& operator+=(const Rational& x) {
    fmpq_add(get(), get(), x.get());
    return *this;
  }
  Rational& operator-=(const Rational& x) {
    fmpq_sub(get(), get(), x.get());
    return *this;
  }
  Rational& operator*=(const Rational& x) {
    fmpq_mul(get(), get(), x.get());
    return *this;
  }
  /// `x` must not be zero: FLINT would abort.
  Rational& operator/=(const Rational& x) {
    fmpq_div(get(), get(), x.get());
    return *this;
  }

  friend Rational operator+(Rational a, const Rational& b) { return std::move(a += b); }
  friend Rational operator-(Rational a, const Rational& b) { return std::move(a -= b); }
  friend Rational operator*(Rational a, const Rational& b) { return std::move(a *= b); }
  friend Rational operator/(Rational a, const Rational& b) { return std::move(a /= b); }
  friend Rational operator-(Rational a) {
    fmpq_neg(a.get(), a.get());
    return a;
  }
  friend bool operator==(const Rational& a, const Rational& b) { return fmpq_equal(a.get(), b.get()) != 0; }
};

/// As "-3" or "22/7".
inline std::string to_string(const Rational& x) {
  std::string text(fmpz_sizeinbase(x.numerator(), 10) + fmpz_sizeinbase(x.denominator(), 10) + 3, '\0');
  fmpq_get_str(text.data(), 10, x.get());
  text.resize(text.find('\0'));
  return text;
}

/// Within a few units in the last place, where doubles reach.
inline double to_double(const Rational& x) {
  slong top = 0;
  slong bottom = 0;
  const double ratio = fmpz_get_d_2exp(&top, x.numerator()) / fmpz_get_d_2exp(&bottom, x.denominator());
  return std::scalbln(ratio, top - bottom);
}

/// An exact complex number with rational parts.
struct Gaussian {
  Rational re;
  Rational im;

  Gaussian() = default;
  Gaussian(long value) : re(value) {}               // NOLINT(google-explicit-constructor)
  Gaussian(Rational real, Rational imaginary = {})  // NOLINT(google-explicit-constructor)
      : re(std::move(real)), im(std::move(imaginary)) {}

  bool is_zero() const { return re.is_zero() && im.is_zero(); }
  bool is_real() const { return im.is_zero(); }

  Gaussian& operator+=(const Gaussian& x) {
    re += x.re;
    im += x.im;
    return *this;
  }

  friend Gaussian operator+(Gaussian a, const Gaussian& b) { return std::move(a += b); }
  friend Gaussian operator-(const Gaussian& a) { return {-a.re, -a.im}; }
  friend Gaussian operator-(const Gaussian& a, const Gaussian& b) { return {a.re - b.re, a.im - b.im}; }
  friend Gaussian operator*(const Gaussian& a, const Gaussian& b) {
    if (b.is_real()) return {a.re * b.re, a.im * b.re};
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  /// `b` must not be zero.
  friend Gaussian operator/(const Gaussian& a, const Gaussian& b) {
    if (b.is_real()) return {a.re / b.re, a.im / b.re};
    const Rational norm = b.re * b.re + b.im * b.im;
    return a * Gaussian(b.re / norm, -b.im / norm);
  }
  friend bool operator==(const Gaussian& a, const Gaussian& b) { return a.re == b.re && a.im == b.im; }
};

inline void set_ball(Ball& ball, const Gaussian& x, long precision) {
  arb_set_fmpq(acb_realref(ball.get()), x.re.get(), precision);
  arb_set_fmpq(acb_imagref(ball.get()), x.im.get(), precision);
}

}  // namespace zerodim::core
