#include "shape/gcd_memory.hpp"

#include <algorithm>

#include "polynomial/dense_arithmetic.hpp"
#include "support/memory.hpp"

namespace zerodim::core {

void require_gcd_memory(const RationalPolynomial& a, const RationalPolynomial& b, const Context& context) {
  // A fast division pads each coefficient to the longest, and holds about a dozen copies.
  const auto length = static_cast<double>(std::max(fmpq_poly_length(a.get()), fmpq_poly_length(b.get())));
  const double bytes = 1.5 * length * std::max(height_bits(a), height_bits(b));
  // FLINT too finds coprime polynomials by one prime, and then divides nothing.
  if (bytes < kMebibyte || fmpq_poly_is_zero(b.get()) != 0 || are_coprime_modulo_a_prime(a, b)) return;
  context.require_memory(bytes, "the common divisor of two polynomials");
}

}  // namespace zerodim::core
