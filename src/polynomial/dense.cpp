#include "polynomial/dense.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace zerodim::core {

ModularPolynomial::ModularPolynomial(const PrimeField& field, std::span<const Residue> coefficients) {
  nmod_poly_init2(&raw_, field.prime(), static_cast<long>(coefficients.size()));
  std::copy(coefficients.begin(), coefficients.end(), raw_.coeffs);
  raw_.length = static_cast<long>(coefficients.size());
  _nmod_poly_normalise(&raw_);
}

ModularPolynomial::ModularPolynomial(ModularPolynomial&& other) noexcept {
  nmod_poly_init_preinv(&raw_, other.raw_.mod.n, other.raw_.mod.ninv);
  std::swap(raw_, other.raw_);
}

ModularPolynomial& ModularPolynomial::operator=(ModularPolynomial&& other) noexcept {
  std::swap(raw_, other.raw_);
  return *this;
}

std::vector<Residue> ModularPolynomial::coefficients(std::size_t count) const {
  std::vector<Residue> result(count);
  std::copy_n(raw_.coeffs, std::min(count, static_cast<std::size_t>(raw_.length)), result.begin());
  return result;
}

RationalPolynomial from_coefficients(std::span<const Rational> coefficients) {
  RationalPolynomial result;
  fmpz* denominator = fmpq_poly_denref(result.get());
  for (const Rational& x : coefficients) {
    if (fmpz_divisible(denominator, x.denominator()) == 0)
      fmpz_lcm(denominator, denominator, x.denominator());
  }
  const auto length = static_cast<long>(coefficients.size());
  fmpq_poly_fit_length(result.get(), length);
  for (std::size_t k = 0; k < coefficients.size(); ++k) {
    fmpz* numerator = fmpq_poly_numref(result.get()) + k;
    fmpz_divexact(numerator, denominator, coefficients[k].denominator());
    fmpz_mul(numerator, numerator, coefficients[k].numerator());
  }
  _fmpq_poly_set_length(result.get(), length);
  _fmpq_poly_normalise(result.get());
  return result;
}

RationalPolynomial derivative(const RationalPolynomial& polynomial) {
  RationalPolynomial result;
  fmpq_poly_derivative(result.get(), polynomial.get());
  return result;
}

IntegerPolynomial primitive_part(const RationalPolynomial& polynomial) {
  IntegerPolynomial result;
  fmpq_poly_get_numerator(result.get(), polynomial.get());
  fmpz_poly_primitive_part(result.get(), result.get());
  return result;
}

BallVector numerator_balls(const RationalPolynomial& polynomial) {
  BallVector result(fmpq_poly_length(polynomial.get()));
  for (std::size_t k = 0; k < result.size(); ++k)
    acb_set_fmpz(result[k].get(), fmpq_poly_numref(polynomial.get()) + k);
  return result;
}

BallVector to_balls(const RationalPolynomial& polynomial, long precision) {
  BallVector result = numerator_balls(polynomial);
  for (Ball& x : result) acb_div_fmpz(x.get(), x.get(), fmpq_poly_denref(polynomial.get()), precision);
  return result;
}

double height_bits(const RationalPolynomial& polynomial) {
  const long top = _fmpz_vec_max_bits(fmpq_poly_numref(polynomial.get()), fmpq_poly_length(polynomial.get()));
  return std::max(static_cast<double>(std::labs(top)),
                  static_cast<double>(fmpz_bits(fmpq_poly_denref(polynomial.get()))));
}

}  // namespace zerodim::core
