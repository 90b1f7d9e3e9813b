#include "algebra/modular_ring.hpp"

#include <algorithm>
#include <utility>

#include "algebra/ring_maps.hpp"
#include "groebner/modular_kernel.hpp"

namespace zerodim::core {
namespace {

/// The sum of `factors[k]` times `vector_at(k)`.
template <class VectorAt>
ResidueVector linear_combination(const ModularRing& ring, const ResidueVector& factors, VectorAt vector_at) {
  std::vector<Accumulator> sums(ring.size());
  for (std::size_t k = 0; k < factors.size(); ++k) {
    if (factors[k] == 0) continue;
    modular_axpy(ring.context().isa(), ring.field(), sums.data(), factors[k], vector_at(k).data(),
                 sums.size());
  }
  ResidueVector result(sums.size());
  for (std::size_t k = 0; k < sums.size(); ++k) result[k] = ring.field().reduce(sums[k]);
  return result;
}

}  // namespace

ModularRing::ModularRing(std::shared_ptr<const Staircase> staircase, const Supports& basis,
                         const ModularImage& image, const Context& context)
    : context_(&context),
      staircase_(std::move(staircase)),
      quotient_(image.field, *staircase_, basis, image.coefficients, context) {}

ModularRing::ModularRing(const ModularBasis& basis, const Context& context)
    : ModularRing(std::make_shared<Staircase>(basis.supports, context), basis.supports, basis.image,
                  context) {}

ResidueVector ModularRing::one() const {
  Vector result(size());
  result[0] = 1;
  return result;
}

ModularRing::Map ModularRing::variable(std::size_t index) const {
  return [this, index](const Vector& x) { return quotient_.multiply(index, x); };
}

ModularRing::Map ModularRing::linear_map(std::vector<Vector> rows) const {
  return [this, rows = std::move(rows)](const Vector& x) {
    return linear_combination(*this, x, [&](std::size_t k) -> const Vector& { return rows[k]; });
  };
}

ResidueVector ModularRing::combine(const Poly& f, const std::vector<const Vector*>& vectors) const {
  Vector factors;
  for (const Term& term : f.terms()) factors.push_back(field().image(term.coefficient.re).value());
  return linear_combination(*this, factors, [&](std::size_t k) -> const Vector& { return *vectors[k]; });
}

Action ModularRing::action(std::vector<Map> maps, Vector start) const {
  const std::size_t count = maps.size();
  return {field(), count, std::move(start),
          [maps = std::move(maps)](std::size_t variable, const Vector& x) { return maps[variable](x); }};
}

Action ModularRing::action() const { return action(variable_maps(*this), one()); }

bool has_image(const Poly& f, const PrimeField& field) {
  return std::all_of(f.terms().begin(), f.terms().end(),
                     [&](const Term& term) { return field.image(term.coefficient.re.denominator()) != 0; });
}

RingImages::RingImages(const Supports& supports, const Coefficients<Rational>& coefficients,
                       const Context& context)
    : supports_(&supports),
      context_(&context),
      staircase_(std::make_shared<Staircase>(supports, context)),
      coefficients_(coefficients) {}

std::optional<ModularRing> RingImages::modulo(const PrimeField& field) const {
  const std::optional<ModularImage> image = coefficients_.modulo(field);
  if (!image) return std::nullopt;
  return ModularRing(staircase_, *supports_, *image, *context_);
}

}  // namespace zerodim::core
