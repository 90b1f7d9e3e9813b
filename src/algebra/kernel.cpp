#include "algebra/kernel.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "algebra/modular_ring.hpp"
#include "algebra/rational_ring.hpp"
#include "algebra/ring_maps.hpp"
#include "polynomial/equations.hpp"
#include "support/internal_error.hpp"
#include "support/random.hpp"

namespace zerodim::core {
namespace {

template <class Ring>
typename Ring::Vector start_of(const RingMap& map, const Ring& ring) {
  if (!map.factor) return ring.one();
  return Evaluator(ring, polynomial_maps(ring, {map.factor->inner}), ring.one())(map.factor->outer);
}

bool has_image(const RingMap& map, const PrimeField& field) {
  const auto reduces = [&](const Poly& f) { return has_image(f, field); };
  return std::all_of(map.images.begin(), map.images.end(), reduces) &&
         (!map.factor || (reduces(map.factor->outer) && reduces(map.factor->inner)));
}

/// All of `parts` side by side.
Action direct_sum(const std::vector<Action>& parts, std::size_t variable_count, const PrimeField& field) {
  if (parts.size() == 1) return parts[0];
  ResidueVector start;
  for (const Action& part : parts) start.insert(start.end(), part.start.begin(), part.start.end());
  return {field, variable_count, std::move(start), [&parts](std::size_t variable, const ResidueVector& x) {
            ResidueVector product;
            for (const Action& part : parts) {
              const auto first = x.begin() + product.size();
              const ResidueVector piece = part.multiply(variable, {first, first + part.start.size()});
              product.insert(product.end(), piece.begin(), piece.end());
            }
            return product;
          }};
}

std::optional<std::vector<ModularBasis>> modular_kernel(const RingMap& map,
                                                        const std::vector<RingImages>& rings,
                                                        const Order& order, const PrimeField& field,
                                                        const Context& context) {
  if (!has_image(map, field)) return std::nullopt;
  std::deque<ModularRing> images;
  std::vector<Action> parts;
  for (const RingImages& source : rings) {
    std::optional<ModularRing> image = source.modulo(field);
    if (!image) return std::nullopt;
    const ModularRing& ring = images.emplace_back(std::move(*image));
    parts.push_back(ring.action(polynomial_maps(ring, map.images), start_of(map, ring)));
  }
  return std::vector{fglm(direct_sum(parts, map.images.size(), field), {}, order, context)};
}

bool maps_to_zero(const RingMap& map, const std::vector<Poly>& polynomials, const Context& context) {
  const Context::Stage stage(context, "exact check");
  return std::all_of(map.ideals.begin(), map.ideals.end(), [&](const ReducedBasis* ideal) {
    if (is_unit(ideal->supports)) return true;
    const RationalRing ring(*ideal, context);
    Evaluator apply(ring, polynomial_maps(ring, map.images), start_of(map, ring));
    return std::all_of(polynomials.begin(), polynomials.end(),
                       [&](const Poly& f) { return RationalRing::is_zero(apply(f)); });
  });
}

}  // namespace

ReducedBasis kernel(const RingMap& map, const Order& order, double work, const Context& context) {
  const Context::Stage stage(context, "FGLM");
  std::vector<RingImages> rings;
  Random seeds(fingerprint(Equations{0, map.images}));
  bool proved = true;
  std::size_t dimension = 0;
  for (const ReducedBasis* ideal : map.ideals) {
    if (!is_unit(ideal->supports)) dimension += rings.emplace_back(*ideal, context).size();
    seeds.absorb(fingerprint(*ideal));
    proved = proved && ideal->proved;
  }
  const auto compute = [&](const PrimeField& field) {
    return modular_kernel(map, rings, order, field, context);
  };
  for (Retries retries("primes that give the converted basis");; retries.count_failure()) {
    ReducedBasis result =
        std::move(compute_by_images(compute, map.ideals[0]->modulus, seeds.next(), context)[0]);
    if (result.modulus != 0 || !proved || evaluation_work(result, dimension) > work) return result;
    // Its normal monomials stay independent modulo a prime, so it only remains to show that it is in the
    // kernel.
    result.proved = maps_to_zero(map, result.polynomials(), context);
    if (result.proved) return result;
  }
}

std::vector<Poly> all_variables(std::size_t count) {
  std::vector<Poly> variables;
  for (std::size_t k = 0; k < count; ++k) variables.push_back(Poly::variable(count, k));
  return variables;
}

double evaluation_work(const ReducedBasis& result, std::size_t dimension) {
  std::size_t bits = 0;
  for (const auto& list : result.coefficients) {
    for (const Rational& x : list) bits = std::max(bits, x.bits());
  }
  constexpr double kWordsOfOverhead = 8;
  const auto size = static_cast<double>(dimension);
  const auto vectors = static_cast<double>(result.supports.monomials.size() + dimension);
  return size * size * vectors * (kWordsOfOverhead + static_cast<double>(bits) / 64);
}

}  // namespace zerodim::core
