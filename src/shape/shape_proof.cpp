// Checks a shape form as a certificate against the exact quotient ring. A polynomial vanishes at every root
// exactly when the trace of each of its multiples is zero. See docs/proofs-shape.md.
#include <algorithm>
#include <optional>

#include "quotient/quotient.hpp"
#include "shape/shape_form.hpp"
#include "shape/trace_functional.hpp"

namespace zerodim::core {
namespace {

/// The linear maps on the quotient ring over Q. FLINT's polynomials serve as vectors with one denominator.
class RationalDual {
 public:
  using Functional = RationalPolynomial;

  RationalDual(const Quotient<RationalField>& quotient, const Context& context)
      : quotient_(quotient), context_(context), rows_(quotient.staircase().border_size()) {}

  static void add_unit(Functional& sum, std::size_t normal) {
    Functional unit;
    fmpq_poly_set_coeff_si(unit.get(), static_cast<long>(normal), 1);
    fmpq_poly_add(sum.get(), sum.get(), unit.get());
  }

  void add_shifted(Functional& sum, std::size_t variable, const Functional& w, long weight = 1) {
    const std::size_t size = quotient_.size();
    const fmpz* values = fmpq_poly_numref(w.get());
    const long length = fmpq_poly_length(w.get());
    std::vector<Rational> entries(size);
    for (std::size_t k = 0; k < size; ++k) {
      const Staircase::Place place = quotient_.staircase().product(variable, k);
      if (place >= size) {
        context_.check();
        const fmpq_poly_struct* row = border(place - size).get();
        _fmpz_vec_dot(entries[k].numerator(), fmpq_poly_numref(row), values,
                      std::min(length, fmpq_poly_length(row)));
        fmpz_set(entries[k].denominator(), fmpq_poly_denref(row));
      } else if (place < length) {
        fmpz_set(entries[k].numerator(), values + place);
      }
    }
    // One cancellation for the whole vector is far cheaper than one for each entry.
    Functional term = from_coefficients(entries);
    fmpz_mul(fmpq_poly_denref(term.get()), fmpq_poly_denref(term.get()), fmpq_poly_denref(w.get()));
    fmpq_poly_canonicalise(term.get());
    fmpq_poly_scalar_mul_si(term.get(), term.get(), weight);
    fmpq_poly_add(sum.get(), sum.get(), term.get());
  }

  /// The map f -> w(t f).
  Functional shifted(const std::vector<long>& form, const Functional& w) {
    Functional sum;
    for (std::size_t variable = 0; variable < form.size(); ++variable) {
      if (form[variable] != 0) add_shifted(sum, variable, w, form[variable]);
    }
    return sum;
  }

 private:
  const RationalPolynomial& border(std::size_t k) {
    std::optional<RationalPolynomial>& row = rows_[k];
    return row ? *row : row.emplace(from_coefficients(quotient_.border(k)));
  }

  const Quotient<RationalField>& quotient_;
  const Context& context_;
  std::vector<std::optional<RationalPolynomial>> rows_;
};

Rational coefficient(const RationalPolynomial& polynomial, std::size_t k) {
  Rational result;
  fmpq_poly_get_coeff_fmpq(result.get(), polynomial.get(), static_cast<long>(k));
  return result;
}

/// The sums of t^k over the claimed roots, with multiplicity, for k below the degree of h.
RationalPolynomial claimed_traces(const ShapeForm& shape) {
  RationalPolynomial total;
  RationalPolynomial sums;
  for (const ShapeFactor& factor : shape.factors) {
    fmpq_poly_power_sums(sums.get(), factor.polynomial.get(), static_cast<long>(degree_of(shape.eliminant)));
    fmpq_poly_scalar_mul_ui(sums.get(), sums.get(), factor.multiplicity);
    fmpq_poly_add(total.get(), total.get(), sums.get());
  }
  return total;
}

bool certificate_holds(const ShapeForm& shape, const Quotient<RationalField>& quotient,
                       const Context& context) {
  const std::size_t variables = shape.form.size();
  const std::size_t degree = degree_of(shape.eliminant);
  std::vector<RationalPolynomial> polynomials = shape.numerators;
  polynomials.push_back(shape.eliminant);
  polynomials.push_back(derivative(shape.eliminant));
  const RationalPolynomial claimed = claimed_traces(shape);

  // For each of those polynomials p, the map f -> trace(p(t) f).
  std::vector<RationalPolynomial> maps(polynomials.size());
  RationalDual dual(quotient, context);
  RationalPolynomial shifted = trace_functional(quotient.staircase(), dual, context);
  for (std::size_t k = 0; k <= degree; ++k) {
    context.report(k, degree);
    if (k > 0) shifted = dual.shifted(shape.form, shifted);
    if (k < degree && coefficient(shifted, 0) != coefficient(claimed, k)) return false;
    context.parallel_for(maps.size(), [&](std::size_t p) {
      RationalPolynomial term;
      fmpq_poly_scalar_mul_fmpq(term.get(), shifted.get(), coefficient(polynomials[p], k).get());
      fmpq_poly_add(maps[p].get(), maps[p].get(), term.get());
    });
  }
  for (std::size_t variable = 0; variable < variables; ++variable) {
    dual.add_shifted(maps[variable], variable, maps.back(), -1);
  }
  return std::all_of(maps.begin(), maps.end() - 1,
                     [](const RationalPolynomial& map) { return fmpq_poly_is_zero(map.get()) != 0; });
}

struct Cost {
  double operations;
  double bytes;
};

Cost estimate(const ShapeForm& shape, const Coefficients<Rational>& basis, const Staircase& staircase) {
  std::size_t basis_bits = 0;
  for (const auto& polynomial : basis) {
    for (const Rational& x : polynomial) basis_bits = std::max(basis_bits, x.bits());
  }
  const double row_words = 1 + static_cast<double>(basis_bits) / 64;
  const double vector_words = row_words + height_bits(shape.eliminant) / 64;
  const auto size = static_cast<double>(staircase.size());
  const auto border = static_cast<double>(staircase.border_size());
  const auto variables = static_cast<double>(shape.form.size());
  const auto degree = static_cast<double>(degree_of(shape.eliminant));
  const double terms = separating_variable(shape.form) ? 1 : variables;
  const double matrix = size * (1 + border / variables);
  // Normal forms of the border take a gcd at each step; the other products take none.
  const double derived = border - static_cast<double>(basis.size());
  const double normal_forms = derived * matrix * (100 + 4 * row_words * row_words);
  const double shifts = (size + degree * terms) * matrix * (20 + row_words * vector_words);
  const double sums = degree * (variables + 2) * size * (20 + vector_words * vector_words);
  return {normal_forms + shifts + sums, 16 * size * (border * row_words + (variables + 4) * vector_words)};
}

}  // namespace

bool prove_shape(const ShapeForm& shape, Ideal& ideal, const Staircase& staircase, double work,
                 const Context& context) {
  const Context::Stage stage(context, "multiplicity proof");
  const Coefficients<Rational>& basis = ideal.lift();
  const Cost cost = estimate(shape, basis, staircase);
  if (cost.operations > work) return false;
  context.require_memory(cost.bytes, "the proof of the multiplicities");
  const Quotient<RationalField> quotient({}, staircase, ideal.supports(), basis, context);
  if (!is_consistent(shape) || !certificate_holds(shape, quotient, context)) throw UnluckyPrime();
  return true;
}

}  // namespace zerodim::core
