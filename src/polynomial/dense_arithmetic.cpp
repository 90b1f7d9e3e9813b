#include "polynomial/dense_arithmetic.hpp"

#include <utility>

namespace zerodim::core {
namespace {

// The fault adds 2^N + 1 to a coefficient, and no number of that form is a multiple of this prime.
constexpr ulong kCheckPrime = (ulong{1} << 61U) - 1;

/// The image of integer coefficients, times a scale, modulo `kCheckPrime`.
class CheckImage {
 public:
  CheckImage(const fmpz* coefficients, long length, ulong scale = 1) {
    nmod_poly_init2(&raw_, kCheckPrime, length);
    _fmpz_vec_get_nmod_vec(raw_.coeffs, coefficients, length, raw_.mod);
    raw_.length = length;
    _nmod_poly_normalise(&raw_);
    nmod_poly_scalar_mul_nmod(&raw_, &raw_, scale);
  }
  explicit CheckImage(const IntegerPolynomial& f) : CheckImage(f.get()->coeffs, f.get()->length) {}
  CheckImage(const CheckImage&) = delete;
  CheckImage& operator=(const CheckImage&) = delete;
  ~CheckImage() { nmod_poly_clear(&raw_); }

  nmod_poly_struct* get() { return &raw_; }

 private:
  nmod_poly_struct raw_{};
};

/// Also false where the prime cannot tell.
bool is_remainder(const fmpq_poly_struct* rest, const fmpq_poly_struct* a, const fmpq_poly_struct* b) {
  const ulong a_denominator = fmpz_fdiv_ui(a->den, kCheckPrime);
  const ulong rest_denominator = fmpz_fdiv_ui(rest->den, kCheckPrime);
  CheckImage divisor(b->coeffs, b->length);
  if (a_denominator == 0 || rest_denominator == 0 || divisor.get()->length != b->length) return false;
  CheckImage image(a->coeffs, a->length, rest_denominator);
  nmod_poly_rem(image.get(), image.get(), divisor.get());
  return nmod_poly_equal(image.get(), CheckImage(rest->coeffs, rest->length, a_denominator).get()) != 0;
}

bool is_product(const IntegerPolynomial& product, const IntegerPolynomial& a, const IntegerPolynomial& b) {
  CheckImage image(a);
  nmod_poly_mul(image.get(), image.get(), CheckImage(b).get());
  return nmod_poly_equal(image.get(), CheckImage(product).get()) != 0;
}

IntegerPolynomial numerator_of(const RationalPolynomial& polynomial) {
  IntegerPolynomial result;
  fmpq_poly_get_numerator(result.get(), polynomial.get());
  return result;
}

RationalPolynomial fraction_of(const IntegerPolynomial& numerator, const Integer& denominator) {
  RationalPolynomial result;
  fmpq_poly_set_fmpz_poly(result.get(), numerator.get());
  fmpq_poly_scalar_div_fmpz(result.get(), result.get(), denominator.get());
  return result;
}

RationalPolynomial monic_multiple(const IntegerPolynomial& polynomial) {
  RationalPolynomial result;
  fmpq_poly_set_fmpz_poly(result.get(), polynomial.get());
  fmpq_poly_make_monic(result.get(), result.get());
  return result;
}

}  // namespace

bool nearly_fills_its_bits(const fmpz* coefficients, long length) {
  constexpr ulong kTopBits = 32;
  if (length == 0) return false;
  const fmpz* largest = coefficients + _fmpz_vec_height_index(coefficients, length);
  const ulong bits = fmpz_bits(largest);
  // Even 2^bits - 1 is then far enough below.
  if (bits < kTopBits) return false;
  Integer top;
  fmpz_tdiv_q_2exp(top.get(), largest, bits - kTopBits);
  fmpz_abs(top.get(), top.get());
  return fmpz_equal_ui(top.get(), (ulong{1} << kTopBits) - 1) != 0;
}

RationalPolynomial product_of(const RationalPolynomial& a, const RationalPolynomial& b) {
  // `fmpq_poly_mul` multiplies the numerators as they are, and cancels afterwards.
  if (!nearly_fills_its_bits(a.get()->coeffs, a.get()->length)) {
    RationalPolynomial result;
    fmpq_poly_mul(result.get(), a.get(), b.get());
    return result;
  }
  IntegerPolynomial numerator;
  fmpz_poly_mul_KS(numerator.get(), numerator_of(a).get(), numerator_of(b).get());
  Integer denominator;
  fmpz_mul(denominator.get(), a.get()->den, b.get()->den);
  return fraction_of(numerator, denominator);
}

RationalPolynomial remainder_of(const RationalPolynomial& dividend, const RationalPolynomial& divisor) {
  if (dividend.get()->length < divisor.get()->length) return dividend;
  RationalPolynomial result;
  fmpq_poly_rem(result.get(), dividend.get(), divisor.get());
  if (is_remainder(result.get(), dividend.get(), divisor.get())) return result;
  const IntegerPolynomial modulus = numerator_of(divisor);
  IntegerPolynomial quotient;
  IntegerPolynomial rest;
  ulong power = 0;
  fmpz_poly_pseudo_divrem_basecase(quotient.get(), rest.get(), &power, numerator_of(dividend).get(),
                                   modulus.get());
  Integer denominator;
  fmpz_pow_ui(denominator.get(), fmpz_poly_lead(modulus.get()), power);
  fmpz_mul(denominator.get(), denominator.get(), dividend.get()->den);
  return fraction_of(rest, denominator);
}

std::optional<IntegerPolynomial> quotient_of(const IntegerPolynomial& dividend,
                                             const IntegerPolynomial& divisor) {
  IntegerPolynomial quotient;
  if (fmpz_poly_divides(quotient.get(), dividend.get(), divisor.get()) != 0 &&
      is_product(dividend, quotient, divisor)) {
    return quotient;
  }
  IntegerPolynomial rest;
  fmpz_poly_divrem_basecase(quotient.get(), rest.get(), dividend.get(), divisor.get());
  if (fmpz_poly_length(rest.get()) != 0) return std::nullopt;
  return quotient;
}

RationalPolynomial exact_quotient(const RationalPolynomial& polynomial, const RationalPolynomial& divisor) {
  // Over Q, FLINT would first multiply by a high power of the leading coefficient.
  return monic_multiple(quotient_of(primitive_part(polynomial), primitive_part(divisor)).value());
}

bool are_coprime_modulo_a_prime(const RationalPolynomial& a, const RationalPolynomial& b) {
  CheckImage image(a.get()->coeffs, a.get()->length);
  if (image.get()->length != a.get()->length) return false;
  nmod_poly_gcd(image.get(), image.get(), CheckImage(b.get()->coeffs, b.get()->length).get());
  return image.get()->length == 1;
}

std::vector<SquarefreeFactor> squarefree_factors(const RationalPolynomial& polynomial) {
  std::vector<SquarefreeFactor> factors;
  IntegerPolynomial rest = primitive_part(polynomial);
  IntegerPolynomial weighted;
  fmpz_poly_derivative(weighted.get(), rest.get());
  // The first divisor is the repeated part. Each later one is the factor of that multiplicity.
  for (std::size_t multiplicity = 0; fmpz_poly_length(rest.get()) > 1; ++multiplicity) {
    IntegerPolynomial common;
    fmpz_poly_gcd(common.get(), rest.get(), weighted.get());
    if (fmpz_poly_length(common.get()) > 1) {
      if (multiplicity > 0) factors.push_back({monic_multiple(common), multiplicity});
      rest = quotient_of(rest, common).value();
      weighted = quotient_of(weighted, common).value();
    }
    IntegerPolynomial slope;
    fmpz_poly_derivative(slope.get(), rest.get());
    fmpz_poly_sub(weighted.get(), weighted.get(), slope.get());
  }
  return factors;
}

}  // namespace zerodim::core
