#include "algebra/factor.hpp"

#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly_factor.h>

#include <algorithm>
#include <utility>

#include "polynomial/dense_arithmetic.hpp"
#include "polynomial/equations.hpp"
#include "support/random.hpp"

namespace zerodim::core {
namespace {

/// `coefficient(k, result)` gives the coefficient of power k.
template <class Coefficient>
Poly from_dense(slong length, Coefficient coefficient) {
  std::vector<Term> terms;
  for (slong k = length; k-- > 0;) {
    terms.push_back({Monomial{static_cast<Exponent>(k)}, {}});
    coefficient(k, terms.back().coefficient.re.numerator());
  }
  return Poly(std::move(terms));
}

Poly from_dense(const nmod_poly_struct* f) {
  return from_dense(f->length, [&](slong k, fmpz* result) { fmpz_set_ui(result, f->coeffs[k]); });
}

ZERODIM_OWNED(IntegerFactors, fmpz_poly_factor_struct, fmpz_poly_factor);
ZERODIM_OWNED(ModularFactors, nmod_poly_factor_struct, nmod_poly_factor);

IntegerPolynomial stretched(const RationalPolynomial& f, const Rational& scale) {
  RationalPolynomial result;
  fmpq_poly_rescale(result.get(), f.get(), scale.get());
  return primitive_part(result);
}

/// FLINT misses a factor when its trial division meets the fault that dense_arithmetic.hpp describes. That
/// takes a run of long coefficients of one size, and stretching x by a random factor breaks such a run up.
std::vector<IntegerPolynomial> factor_squarefree(const RationalPolynomial& f, Random& random) {
  const Rational scale(height_bits(f) > 128 ? static_cast<long>(2 + random.below(1U << 30U)) : 1);
  IntegerFactors factors;
  fmpz_poly_factor(factors.get(), stretched(f, scale).get());
  std::vector<IntegerPolynomial> result(factors.get()->num);
  for (std::size_t k = 0; k < result.size(); ++k) {
    RationalPolynomial factor;
    fmpq_poly_set_fmpz_poly(factor.get(), factors.get()->p + k);
    result[k] = stretched(factor, Rational(1) / scale);
  }
  return result;
}

std::vector<IrreducibleFactor> factor_over_rationals(const Poly& f) {
  std::vector<Rational> coefficients(f.degree() + 1);
  for (const Term& term : f.terms()) coefficients[term.monomial[0]] = term.coefficient.re;
  const RationalPolynomial polynomial = from_coefficients(coefficients);
  const IntegerPolynomial whole = primitive_part(polynomial);
  Random random(fingerprint(Equations{1, {f}}));
  std::vector<IrreducibleFactor> result;
  for (const SquarefreeFactor& part : squarefree_factors(polynomial)) {
    for (const IntegerPolynomial& factor : factor_squarefree(part.polynomial, random)) {
      IntegerPolynomial rest = whole;
      for (std::size_t k = 0; k < part.multiplicity; ++k) rest = quotient_of(rest, factor).value();
      const auto coefficient = [&](slong j, fmpz* x) { fmpz_set(x, rest.get()->coeffs + j); };
      result.push_back(
          {static_cast<std::size_t>(factor.get()->length - 1), from_dense(rest.get()->length, coefficient)});
    }
  }
  return result;
}

std::vector<IrreducibleFactor> factor_modulo(const Poly& f, const PrimeField& field) {
  std::vector<Residue> coefficients(f.degree() + 1);
  for (const Term& term : f.terms())
    coefficients[term.monomial[0]] = field.image(term.coefficient.re).value();
  const ModularPolynomial whole(field, coefficients);
  ModularFactors factors;
  nmod_poly_factor(factors.get(), whole.get());
  std::vector<IrreducibleFactor> result;
  for (slong k = 0; k < factors.get()->num; ++k) {
    const nmod_poly_struct* factor = factors.get()->p + k;
    ModularPolynomial rest(field);
    nmod_poly_pow(rest.get(), factor, factors.get()->exp[k]);
    nmod_poly_div(rest.get(), whole.get(), rest.get());
    result.push_back({static_cast<std::size_t>(factor->length - 1), from_dense(rest.get())});
  }
  return result;
}

}  // namespace

bool precedes(const Poly& a, const Poly& b) {
  const Poly difference = a - b;
  return !difference.is_zero() && fmpq_sgn(difference.terms().front().coefficient.re.get()) > 0;
}

std::vector<IrreducibleFactor> irreducible_factors(const Poly& f, std::uint32_t modulus) {
  std::vector<IrreducibleFactor> factors =
      modulus == 0 ? factor_over_rationals(f) : factor_modulo(f, PrimeField(modulus));
  std::sort(factors.begin(), factors.end(), [](const IrreducibleFactor& a, const IrreducibleFactor& b) {
    return precedes(a.cofactor, b.cofactor);
  });
  return factors;
}

// Dividing by the gcd with the derivative would lose the factors whose exponent is a multiple of the prime.
Poly squarefree_part(const ModularPolynomial& f) {
  ModularFactors factors;
  nmod_poly_factor_squarefree(factors.get(), f.get());
  ModularPolynomial product(PrimeField(static_cast<std::uint32_t>(f.get()->mod.n)));
  nmod_poly_one(product.get());
  for (slong k = 0; k < factors.get()->num; ++k)
    nmod_poly_mul(product.get(), product.get(), factors.get()->p + k);
  return from_dense(product.get());
}

}  // namespace zerodim::core
