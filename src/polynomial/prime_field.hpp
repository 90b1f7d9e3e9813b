#pragma once

#include <cstdint>
#include <optional>

#include "polynomial/rational.hpp"

namespace zerodim::core {

/// An element of a prime field, in [0, p).
using Residue = std::uint32_t;

/// Arithmetic modulo a prime below 2^31.
class PrimeField {
 public:
  using Element = Residue;
  static constexpr std::uint32_t kPrimeBound = std::uint32_t{1} << 31U;

  explicit PrimeField(std::uint32_t prime) : prime_(prime), reciprocal_(~std::uint64_t{0} / prime) {}

  std::uint32_t prime() const { return prime_; }

  Residue reduce(std::uint64_t x) const {
    const auto quotient = static_cast<std::uint64_t>((static_cast<__uint128_t>(x) * reciprocal_) >> 64U);
    const std::uint64_t rest = x - quotient * prime_;
    return static_cast<Residue>(rest >= prime_ ? rest - prime_ : rest);
  }
  Residue add(Residue a, Residue b) const { return a + b >= prime_ ? a + b - prime_ : a + b; }
  Residue negate(Residue a) const { return a == 0 ? 0 : prime_ - a; }
  Residue subtract(Residue a, Residue b) const { return add(a, negate(b)); }
  Residue multiply(Residue a, Residue b) const { return reduce(std::uint64_t{a} * b); }
  /// `a` must not be zero.
  Residue inverse(Residue a) const { return static_cast<Residue>(n_invmod(a, prime_)); }

  Residue image(const fmpz* x) const { return static_cast<Residue>(fmpz_fdiv_ui(x, prime_)); }
  /// Nothing when the prime divides the denominator.
  std::optional<Residue> image(const Rational& x) const {
    const Residue bottom = image(x.denominator());
    if (bottom == 0) return std::nullopt;
    return bottom == 1 ? image(x.numerator()) : multiply(image(x.numerator()), inverse(bottom));
  }

 private:
  std::uint32_t prime_;
  std::uint64_t reciprocal_;
};

}  // namespace zerodim::core
