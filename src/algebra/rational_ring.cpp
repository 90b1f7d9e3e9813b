#include "algebra/rational_ring.hpp"

#include <algorithm>
#include <utility>
// FLINT 3 no longer includes it with the polynomials.
#include <flint/fmpz_vec.h>

namespace zerodim::core {
namespace {

void take_multiple(fmpz* multiple, const fmpz* x) {
  if (fmpz_divisible(multiple, x) == 0) fmpz_lcm(multiple, multiple, x);
}

/// The sum of `factors[k]` times `vectors[k]`, over `denominator`.
RationalPolynomial integer_combination(const fmpz* factors,
                                       const std::vector<const RationalPolynomial*>& vectors,
                                       const fmpz* denominator, const Context& context) {
  RationalPolynomial result;
  fmpq_poly_struct* sum = result.get();
  slong length = 0;
  for (const RationalPolynomial* vector : vectors) {
    take_multiple(sum->den, vector->get()->den);
    length = std::max(length, vector->get()->length);
  }
  fmpq_poly_fit_length(sum, length);
  _fmpq_poly_set_length(sum, length);
  Integer scale;
  for (std::size_t k = 0; k < vectors.size(); ++k) {
    if (fmpz_is_zero(factors + k) != 0) continue;
    context.check();
    const fmpq_poly_struct* vector = vectors[k]->get();
    fmpz_divexact(scale.get(), sum->den, vector->den);
    fmpz_mul(scale.get(), scale.get(), factors + k);
    _fmpz_vec_scalar_addmul_fmpz(sum->coeffs, vector->coeffs, vector->length, scale.get());
  }
  fmpz_mul(sum->den, sum->den, denominator);
  fmpq_poly_canonicalise(sum);
  return result;
}

}  // namespace

RationalRing::RationalRing(const ReducedBasis& basis, const Context& context)
    : context_(context),
      staircase_(basis.supports, context),
      quotient_({}, staircase_, basis.supports, basis.coefficients, context),
      variables_(basis.variable_count()) {}

RationalPolynomial RationalRing::one() {
  RationalPolynomial result;
  fmpq_poly_one(result.get());
  return result;
}

RationalRing::Map RationalRing::variable(std::size_t index) const {
  return [this, index](const Vector& x) {
    if (!variables_[index]) {
      std::vector<Rational> weights(variables_.size());
      weights[index] = 1;
      std::vector<Vector> rows;
      for (const auto& entries : quotient_.matrix(weights)) {
        context_.check();
        fmpq_poly_struct* row = rows.emplace_back().get();
        for (std::size_t k = entries.size(); k-- > 0;) {
          if (!entries[k].is_zero()) fmpq_poly_set_coeff_fmpq(row, static_cast<slong>(k), entries[k].get());
        }
      }
      variables_[index] = linear_map(std::move(rows));
    }
    return variables_[index](x);
  };
}

RationalRing::Map RationalRing::linear_map(std::vector<Vector> rows) const {
  return [this, rows = std::move(rows)](const Vector& x) {
    std::vector<const Vector*> used;
    for (slong k = 0; k < x.get()->length; ++k) used.push_back(&rows[k]);
    return integer_combination(x.get()->coeffs, used, x.get()->den, context_);
  };
}

RationalPolynomial RationalRing::combine(const Poly& f, const std::vector<const Vector*>& vectors) const {
  Integer denominator;
  fmpz_one(denominator.get());
  for (const Term& term : f.terms()) take_multiple(denominator.get(), term.coefficient.re.denominator());
  std::vector<Integer> factors(vectors.size() + 1);
  for (std::size_t k = 0; k < vectors.size(); ++k) {
    const Rational& coefficient = f.terms()[k].coefficient.re;
    fmpz_divexact(factors[k].get(), denominator.get(), coefficient.denominator());
    fmpz_mul(factors[k].get(), factors[k].get(), coefficient.numerator());
  }
  return integer_combination(factors[0].get(), vectors, denominator.get(), context_);
}

double RationalRing::bytes(const Vector& vector) {
  return static_cast<double>(vector.get()->length) * (height_bits(vector) / 8 + 32);
}

}  // namespace zerodim::core
