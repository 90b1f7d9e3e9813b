#include "algebra/hilbert.hpp"

#include <algorithm>
#include <utility>

namespace zerodim::core {
namespace {

void multiply_by_binomial(IntegerPolynomial& f, std::uint64_t degree, const Context& context) {
  context.check();
  const fmpz_poly_struct* raw = f.get();
  const double bytes = 16 + static_cast<double>(std::abs(fmpz_poly_max_bits(raw))) / 8;
  context.require_memory(2 * bytes * static_cast<double>(raw->length + degree), "the Hilbert series");
  IntegerPolynomial shifted;
  fmpz_poly_shift_left(shifted.get(), f.get(), static_cast<slong>(degree));
  fmpz_poly_sub(f.get(), f.get(), shifted.get());
}

/// The coefficients must add up to zero.
void divide_by_one_minus_z(IntegerPolynomial& f) {
  fmpz_poly_struct* raw = f.get();
  for (slong k = 1; k < raw->length; ++k) fmpz_add(raw->coeffs + k, raw->coeffs + k, raw->coeffs + k - 1);
  _fmpz_poly_normalise(raw);
}

std::vector<Monomial> minimal(std::vector<Monomial> generators) {
  std::sort(generators.begin(), generators.end(),
            [](const Monomial& a, const Monomial& b) { return a.degree() < b.degree(); });
  std::vector<Monomial> kept;
  for (Monomial& m : generators) {
    const auto divides = [&](const Monomial& other) { return other.divides(m); };
    if (std::none_of(kept.begin(), kept.end(), divides)) kept.push_back(std::move(m));
  }
  return kept;
}

/// The positive exponents of the variable that occurs in the most generators, and that variable.
std::pair<std::vector<Exponent>, std::size_t> busiest_variable(const std::vector<Monomial>& generators) {
  std::pair<std::vector<Exponent>, std::size_t> best;
  for (std::size_t variable = 0; !generators.empty() && variable < generators[0].size(); ++variable) {
    std::vector<Exponent> exponents;
    for (const Monomial& m : generators) {
      if (m[variable] != 0) exponents.push_back(m[variable]);
    }
    if (exponents.size() > best.first.size()) best = {std::move(exponents), variable};
  }
  return best;
}

}  // namespace

// For a monomial p, N(I) = N(I + p) + z^deg(p) N(I : p); and coprime generators are a regular sequence.
IntegerPolynomial hilbert_numerator(std::vector<Monomial> generators, const Context& context) {
  IntegerPolynomial sum;
  std::vector<std::pair<std::vector<Monomial>, slong>> pending;
  pending.emplace_back(std::move(generators), 0);
  while (!pending.empty()) {
    context.check();
    std::vector<Monomial> ideal = minimal(std::move(pending.back().first));
    const slong shift = pending.back().second;
    pending.pop_back();
    auto [exponents, variable] = busiest_variable(ideal);
    if (exponents.size() <= 1) {
      IntegerPolynomial product;
      fmpz_poly_one(product.get());
      for (const Monomial& m : ideal) multiply_by_binomial(product, m.degree(), context);
      fmpz_poly_shift_left(product.get(), product.get(), shift);
      fmpz_poly_add(sum.get(), sum.get(), product.get());
      continue;
    }
    // The lower median is not the exponent of a pure power, which is the largest, so both ideals grow.
    std::sort(exponents.begin(), exponents.end());
    const Exponent pivot = exponents[(exponents.size() - 1) / 2];
    std::vector<Monomial> colon = ideal;
    for (Monomial& m : colon) m[variable] -= std::min(m[variable], pivot);
    ideal.push_back(Monomial::power(ideal[0].size(), variable, pivot));
    pending.emplace_back(std::move(ideal), shift);
    pending.emplace_back(std::move(colon), shift + pivot);
  }
  return sum;
}

IntegerPolynomial regular_numerator(const std::vector<std::uint64_t>& degrees, const Context& context) {
  IntegerPolynomial product;
  fmpz_poly_one(product.get());
  for (const std::uint64_t degree : degrees) multiply_by_binomial(product, degree, context);
  return product;
}

std::size_t cancel_poles(IntegerPolynomial& numerator, const Context& context) {
  const Rational one = 1;
  for (std::size_t count = 0;; ++count) {
    context.check();
    Integer value;
    fmpz_poly_evaluate_fmpz(value.get(), numerator.get(), one.numerator());
    if (fmpz_is_zero(value.get()) == 0) return count;
    divide_by_one_minus_z(numerator);
  }
}

Integer f5_cost_bound(const std::vector<std::uint64_t>& degrees, std::size_t variable_count,
                      const Context& context) {
  Integer bound;
  IntegerPolynomial counts;  // Coefficient k bounds the new polynomials of degree k + degrees[i].
  fmpz_poly_one(counts.get());
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    for (slong k = 0; k < counts.get()->length; ++k) {
      context.check();
      const ulong degree = degrees[i] + static_cast<ulong>(k);
      Integer reducers;
      Integer columns;
      fmpz_bin_uiui(reducers.get(), i + degree, i);
      fmpz_bin_uiui(columns.get(), variable_count - 1 + degree, variable_count - 1);
      fmpz_mul(reducers.get(), reducers.get(), columns.get());
      fmpz_addmul(bound.get(), reducers.get(), counts.get()->coeffs + k);
    }
    multiply_by_binomial(counts, degrees[i], context);
    divide_by_one_minus_z(counts);
  }
  return bound;
}

}  // namespace zerodim::core
