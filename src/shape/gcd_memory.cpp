#include "shape/gcd_memory.hpp"

#include <algorithm>

#include "support/memory.hpp"

namespace zerodim::core {
namespace {

bool are_coprime_modulo_a_prime(const RationalPolynomial& a, const RationalPolynomial& b) {
  constexpr ulong kPrime = (ulong{1} << 62U) - 57;
  const auto image_of = [](const RationalPolynomial& f, nmod_poly_struct* image) {
    nmod_poly_init(image, kPrime);
    for (long k = fmpq_poly_length(f.get()); k-- > 0;)
      nmod_poly_set_coeff_ui(image, k, fmpz_fdiv_ui(fmpq_poly_numref(f.get()) + k, kPrime));
  };
  nmod_poly_t first;
  nmod_poly_t second;
  image_of(a, first);
  image_of(b, second);
  const bool keeps_degree = nmod_poly_length(first) == fmpq_poly_length(a.get());
  nmod_poly_gcd(first, first, second);
  const bool are_coprime = keeps_degree && nmod_poly_length(first) == 1;
  nmod_poly_clear(first);
  nmod_poly_clear(second);
  return are_coprime;
}

}  // namespace

void require_gcd_memory(const RationalPolynomial& a, const RationalPolynomial& b, const Context& context) {
  // A fast division pads each coefficient to the longest, and holds about a dozen copies.
  const auto length = static_cast<double>(std::max(fmpq_poly_length(a.get()), fmpq_poly_length(b.get())));
  const double bytes = 1.5 * length * std::max(height_bits(a), height_bits(b));
  // FLINT too finds coprime polynomials by one prime, and then divides nothing.
  if (bytes < kMebibyte || fmpq_poly_is_zero(b.get()) != 0 || are_coprime_modulo_a_prime(a, b)) return;
  context.require_memory(bytes, "the common divisor of two polynomials");
}

}  // namespace zerodim::core
