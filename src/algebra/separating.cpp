#include "algebra/separating.hpp"

#include <algorithm>
#include <utility>

#include "algebra/groebner.hpp"
#include "algebra/kernel.hpp"
#include "algebra/modular_ring.hpp"
#include "algebra/ring_maps.hpp"
#include "groebner/primes.hpp"
#include "support/internal_error.hpp"

namespace zerodim::core {
namespace {

/// By then the weights range over a whole prime field.
constexpr std::size_t kLinearForms = 60;

bool generates(const Poly& form, const ModularRing& ring) {
  const ModularBasis minimal =
      fglm(ring.action(polynomial_maps(ring, {form}), ring.one()), {}, {}, ring.context());
  return minimal.supports.leading(0).degree() == ring.size();
}

/// If its powers are independent modulo a prime, they are so over Q.
std::optional<Poly> generating_form(const ReducedBasis& ideal, const Context& context) {
  const std::size_t count = ideal.variable_count();
  if (is_unit(ideal.supports)) return Poly::variable(count, count - 1);
  const RingImages images(ideal, context);
  Primes primes(fingerprint(ideal));
  std::optional<ModularRing> ring;
  for (Retries retries("a prime that divides no denominator"); !ring; retries.count_failure())
    ring = images.modulo(ideal.modulus == 0 ? primes.next() : PrimeField(ideal.modulus));
  const auto trial = [&](std::size_t attempt) {
    return trial_form(attempt, count, ideal.modulus, primes.random());
  };
  // Over Q, two wide forms that fail save trying all the narrow ones.
  const auto wide_form_fails = [&] { return !generates(trial(count + kLinearForms), *ring); };
  for (std::size_t attempt = 0; attempt < count + kLinearForms; ++attempt) {
    if (attempt == count && ideal.modulus == 0 && wide_form_fails() && wide_form_fails()) break;
    Poly form = trial(attempt);
    if (generates(form, *ring)) return form;
  }
  return std::nullopt;
}

}  // namespace

Poly trial_form(std::size_t attempt, std::size_t variable_count, std::uint32_t modulus, Random& random) {
  if (attempt < variable_count) return Poly::variable(variable_count, variable_count - 1 - attempt);
  const long bound = 2L << std::min<std::size_t>((attempt - variable_count) / 2, 30);
  std::vector<Term> terms;
  for (std::size_t k = 0; k < variable_count; ++k) {
    terms.push_back(
        {Monomial::power(variable_count, k), static_cast<long>(random.below(2 * bound + 1)) - bound});
  }
  return normalized(Poly(std::move(terms)), modulus);
}

std::optional<ShapeBasis> shape_basis(const ReducedBasis& ideal, double work, const Context& context) {
  std::optional<Poly> form = generating_form(ideal, context);
  if (!form) return std::nullopt;
  RingMap map{{&ideal}, all_variables(ideal.variable_count())};
  map.images.push_back(*form);
  return ShapeBasis{std::move(*form), kernel(map, Order::lex(), work, context)};
}

}  // namespace zerodim::core
