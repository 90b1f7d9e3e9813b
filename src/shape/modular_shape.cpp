#include "shape/modular_shape.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "groebner/modular_kernel.hpp"
#include "shape/trace_functional.hpp"
#include "support/random.hpp"

namespace zerodim::core {
namespace {

std::size_t degree_of(const ModularPolynomial& polynomial) {
  return static_cast<std::size_t>(nmod_poly_degree(polynomial.get()));
}

ModularPolynomial one(const PrimeField& field) {
  ModularPolynomial result(field);
  nmod_poly_one(result.get());
  return result;
}

ModularPolynomial derivative(const PrimeField& field, const ModularPolynomial& polynomial) {
  ModularPolynomial result(field);
  nmod_poly_derivative(result.get(), polynomial.get());
  return result;
}

ModularPolynomial minimal_polynomial(const PrimeField& field, const std::vector<Residue>& sequence) {
  const std::vector<mp_limb_t> points(sequence.begin(), sequence.end());
  ModularPolynomial result(field);
  nmod_berlekamp_massey_t state;
  nmod_berlekamp_massey_init(state, field.prime());
  nmod_berlekamp_massey_add_points(state, points.data(), static_cast<long>(points.size()));
  nmod_berlekamp_massey_reduce(state);
  nmod_poly_make_monic(result.get(), nmod_berlekamp_massey_V_poly(state));
  nmod_berlekamp_massey_clear(state);
  return result;
}

/// The monic polynomial whose roots have these sums of powers, from the 0th up, by Newton's identities.
ModularPolynomial from_power_sums(const PrimeField& field, const std::vector<Residue>& sums, Isa isa) {
  const std::size_t degree = sums.size() - 1;
  std::vector<Residue> coefficients(degree + 1, 1);
  for (std::size_t k = 1; k <= degree; ++k) {
    const Residue sum = modular_dot(isa, field, &coefficients[degree - k + 1], &sums[1], k);
    coefficients[degree - k] = field.negate(field.multiply(sum, field.inverse(static_cast<Residue>(k))));
  }
  return ModularPolynomial(field, coefficients);
}

/// The squarefree factorisation, still without numerators.
ShapeImage split_by_multiplicity(const PrimeField& field, const ModularPolynomial& polynomial) {
  std::map<std::size_t, ModularPolynomial> found;
  nmod_poly_factor_t factors;
  nmod_poly_factor_init(factors);
  nmod_poly_factor_squarefree(factors, polynomial.get());
  for (long k = 0; k < factors->num; ++k) {
    ModularPolynomial& product = found.try_emplace(factors->exp[k], one(field)).first->second;
    nmod_poly_mul(product.get(), product.get(), factors->p + k);
    nmod_poly_make_monic(product.get(), product.get());
  }
  nmod_poly_factor_clear(factors);
  ShapeImage image;
  for (auto& [multiplicity, factor] : found) {
    image.multiplicities.push_back(multiplicity);
    image.factors.push_back(std::move(factor));
  }
  return image;
}

/// The N with N / h = the sum of sequence[k] / t^(k + 1).
ModularPolynomial series_numerator(const PrimeField& field, const std::vector<Residue>& sequence,
                                   const ModularPolynomial& eliminant) {
  const auto degree = static_cast<long>(degree_of(eliminant));
  const std::vector<Residue> reversed(sequence.rend() - degree, sequence.rend());
  ModularPolynomial result(field, reversed);
  nmod_poly_mul(result.get(), result.get(), eliminant.get());
  nmod_poly_shift_right(result.get(), result.get(), degree);
  return result;
}

ModularFunctional random_functional(const PrimeField& field, std::size_t size) {
  Random random(field.prime());
  ModularFunctional functional(size);
  for (Residue& x : functional) x = static_cast<Residue>(random.below(field.prime()));
  return functional;
}

}  // namespace

ModularShape::ModularShape(const Staircase& staircase, const Supports& basis, const ModularImage& image,
                           const Context& context)
    : field_(image.field),
      context_(&context),
      quotient_(image.field, staircase, basis, image.coefficients, context),
      dual_(quotient_, context) {}

void ModularShape::record(Sequences& sequences, const ModularFunctional& shifted) const {
  if (sequences.of_one.size() % 8 == 7) context_->check();
  sequences.of_one.push_back(shifted.front());
  if (sequences.of_one.size() > quotient_.size()) return;
  sequences.of_variables.resize(quotient_.staircase().variable_count());
  for (std::size_t variable = 0; variable < sequences.of_variables.size(); ++variable) {
    sequences.of_variables[variable].push_back(dual_.at_variable(shifted, variable));
  }
}

std::vector<ModularPolynomial> ModularShape::coordinates(const Sequences& sequences,
                                                         const ModularPolynomial& eliminant,
                                                         const ModularPolynomial& factor) const {
  // h is the minimal polynomial of the sequence, so it is prime to this numerator.
  const ModularPolynomial divisor = series_numerator(field_, sequences.of_one, eliminant);
  const bool cancels = nmod_poly_equal(divisor.get(), factor.get()) != 0;
  ModularPolynomial ratio(field_);
  if (!cancels) {
    ModularPolynomial gcd(field_);
    ModularPolynomial cofactor(field_);
    nmod_poly_xgcd(gcd.get(), cofactor.get(), ratio.get(), eliminant.get(), divisor.get());
    nmod_poly_mulmod(ratio.get(), ratio.get(), factor.get(), eliminant.get());
  }
  std::vector<ModularPolynomial> result;
  for (const std::vector<Residue>& sequence : sequences.of_variables) {
    context_->check();
    ModularPolynomial& top = result.emplace_back(series_numerator(field_, sequence, eliminant));
    if (!cancels) nmod_poly_mulmod(top.get(), top.get(), ratio.get(), eliminant.get());
  }
  return result;
}

std::optional<ShapeImage> ModularShape::by_recurrence(std::span<const long> form) {
  const std::size_t size = quotient_.size();
  const ModularShift shift(quotient_, form, *context_);
  ModularFunctional projection = random_functional(field_, size);
  Sequences sequences;
  for (std::size_t k = 0; k < 2 * size; ++k) {
    record(sequences, projection);
    projection = shift(projection);
  }
  ModularPolynomial eliminant = minimal_polynomial(field_, sequences.of_one);
  if (degree_of(eliminant) != size || nmod_poly_is_squarefree(eliminant.get()) == 0) return std::nullopt;
  ShapeImage image{{1}, {}, coordinates(sequences, eliminant, derivative(field_, eliminant))};
  image.factors.push_back(std::move(eliminant));
  return image;
}

bool ModularShape::lies_on_grid(std::size_t most_values) {
  for (std::size_t variable = quotient_.staircase().variable_count(); variable-- > 0;) {
    ModularFunctional projection = random_functional(field_, quotient_.size());
    std::vector<Residue> sequence;
    while (sequence.size() < 2 * most_values + 2) {
      context_->check();
      sequence.push_back(projection.front());
      projection = dual_.shift(variable)(projection);
    }
    const ModularPolynomial minimal = minimal_polynomial(field_, sequence);
    if (degree_of(minimal) > most_values || nmod_poly_is_squarefree(minimal.get()) == 0) return false;
  }
  return true;
}

bool ModularShape::vanishes_at_roots(std::size_t variable, const ModularPolynomial& coordinate,
                                     const std::vector<ModularFunctional>& shifted_traces) {
  // x - g(t) vanishes at every root exactly when the trace of each of its multiples is zero.
  context_->check();
  const ModularFunctional expected = dual_.shift(variable)(trace_);
  std::vector<Accumulator> sums(expected.size());
  const std::vector<Residue> weights = coordinate.coefficients(nmod_poly_length(coordinate.get()));
  for (std::size_t k = 0; k < weights.size(); ++k) {
    modular_axpy(context_->isa(), field_, sums.data(), weights[k], shifted_traces[k].data(), sums.size());
  }
  return std::equal(sums.begin(), sums.end(), expected.begin(),
                    [&](Accumulator sum, Residue x) { return field_.reduce(sum) == x; });
}

std::optional<ShapeImage> ModularShape::by_traces(std::span<const long> form) {
  const std::size_t size = quotient_.size();
  context_->require_memory(static_cast<double>(size * size * sizeof(Residue)), "the shape form");
  if (trace_.empty()) trace_ = trace_functional(quotient_.staircase(), dual_, *context_);
  const ModularShift shift(quotient_, form, *context_);
  std::vector<ModularFunctional> shifted_traces{trace_};
  Sequences sequences;
  record(sequences, trace_);
  while (shifted_traces.size() <= size) {
    record(sequences, shifted_traces.emplace_back(shift(shifted_traces.back())));
  }
  ShapeImage image =
      split_by_multiplicity(field_, from_power_sums(field_, sequences.of_one, context_->isa()));
  ModularPolynomial eliminant = one(field_);
  for (const ModularPolynomial& factor : image.factors) {
    nmod_poly_mul(eliminant.get(), eliminant.get(), factor.get());
  }
  if (degree_of(eliminant) < size) {
    // Where roots share a value of t, the formulas give their mean, which may even be a root.
    const std::vector<ModularPolynomial> means = coordinates(sequences, eliminant, one(field_));
    for (std::size_t variable = means.size(); variable-- > 0;) {
      if (!vanishes_at_roots(variable, means[variable], shifted_traces)) return std::nullopt;
    }
  }
  image.numerators = coordinates(sequences, eliminant, derivative(field_, eliminant));
  return image;
}

}  // namespace zerodim::core
