#include <algorithm>
#include <utility>

#include "algebra/decomposition.hpp"
#include "algebra/groebner.hpp"
#include "algebra/kernel.hpp"
#include "algebra/rational_ring.hpp"
#include "algebra/ring_maps.hpp"
#include "algebra/tower.hpp"
#include "algebra/triangular.hpp"
#include "support/internal_error.hpp"

namespace zerodim::core {
namespace {

/// Whether each of `polynomials`, to the power `exponent`, lies in the ideal.
bool are_nilpotent(const std::vector<Poly>& polynomials, const ReducedBasis& ideal, std::size_t exponent,
                   const Context& context) {
  const Context::Stage stage(context, "exact check");
  const RationalRing ring(ideal, context);
  Evaluator normal_form(ring, variable_maps(ring), RationalRing::one());
  return std::all_of(polynomials.begin(), polynomials.end(), [&](const Poly& f) {
    RationalPolynomial power = normal_form(f);
    if (RationalRing::is_zero(power)) return true;
    const RationalRing::Map times = element_map(ring, power);
    for (std::size_t k = 1; k < exponent && !RationalRing::is_zero(power); ++k) power = times(power);
    return RationalRing::is_zero(power);
  });
}

}  // namespace

ReducedBasis radical_of(const ReducedBasis& ideal, double work, const Context& context) {
  if (is_unit(ideal.supports)) return ideal;
  const Context::Stage stage(context, "radical");
  const RingImages ring(ideal, context);
  const auto compute = [&](const PrimeField& field) -> std::optional<std::vector<ModularBasis>> {
    const std::optional<ModularRing> image = ring.modulo(field);
    if (!image) return std::nullopt;
    std::vector<ModularBasis> bases;
    if (auto radical = proper_radical(*image, ideal.supports.order)) bases.push_back(std::move(*radical));
    return bases;
  };
  Retries retries("primes that give the radical");
  for (std::uint64_t seed = fingerprint(ideal);; ++seed, retries.count_failure()) {
    std::vector<ReducedBasis> bases = compute_by_images(compute, ideal.modulus, seed, context);
    if (bases.empty()) return ideal;  // Roots that differ modulo a prime do so over Q.
    ReducedBasis& radical = bases[0];
    const double cost = evaluation_work(radical, ring.size()) * static_cast<double>(radical.supports.size());
    if (radical.proved || !ideal.proved || cost > work) return std::move(radical);
    const std::size_t exponent = ring.size() - root_count(radical, context) + 1;
    radical.proved = are_nilpotent(radical.polynomials(), ideal, exponent, context);
    if (radical.proved) return std::move(radical);
  }
}

std::vector<ReducedBasis> triangular_sets_of(const ReducedBasis& ideal, double work, const Context& context) {
  if (is_unit(ideal.supports)) return {};
  const ReducedBasis radical = radical_of(ideal, work, context);
  const RingImages ring(radical, context);
  Retries retries("primes that give the triangular sets");
  for (std::uint64_t seed = fingerprint(ideal);; ++seed, retries.count_failure()) {
    std::vector<ReducedBasis> sets =
        lift_triangular(ring, ZeroCoordinates::mixed, ideal.modulus, seed, context);
    double cost = 0;
    std::size_t roots = 0;
    for (const ReducedBasis& set : sets) {
      cost += evaluation_work(set, triangular_degree(set.supports));
      roots += triangular_degree(set.supports);
    }
    if (ideal.modulus != 0 || !radical.proved || cost > work) return sets;
    if (roots != ring.size() || !vanish_on(radical.polynomials(), sets, context)) continue;
    for (ReducedBasis& set : sets) set.proved = true;
    return sets;
  }
}

}  // namespace zerodim::core
