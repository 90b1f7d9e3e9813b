#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/polynomial.hpp"

namespace zerodim::core {

/// Polynomials that are all to vanish.
struct Equations {
  std::size_t variable_count = 0;
  std::vector<Poly> polynomials;

  bool is_real() const;
  bool is_square() const { return polynomials.size() == variable_count; }
};

/// The same ideal, without zero equations and without multiples of earlier ones by a constant.
Equations without_repeats(const Equations& equations);

/// The equations in the other variables, after setting those marked in `zero` to 0.
Equations with_zeros(const Equations& equations, const std::vector<bool>& zero);

/// The real and imaginary parts of the equations. They have the same real roots.
Equations split_parts(const Equations& equations);

/// Rational equations with one more, last, variable j in place of i, and with j^2 + 1. Their roots at
/// j = i are those of `equations`, with the same multiplicities; those at j = -i are the conjugates.
Equations adjoin_unit(const Equations& equations);

/// Depends on every monomial and coefficient. It seeds all random choices, so that runs repeat.
std::uint64_t fingerprint(const Equations& equations);

}  // namespace zerodim::core
