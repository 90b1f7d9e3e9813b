#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "algebra/fglm.hpp"
#include "algebra/reduced_basis.hpp"
#include "quotient/quotient.hpp"
#include "quotient/staircase.hpp"

namespace zerodim::core {

/// The quotient by a zero-dimensional ideal modulo a prime, as ring_maps.hpp and FGLM use it.
/// Threads must not share one. Its maps refer to it, so it must stay in place while they live.
class ModularRing {
 public:
  using Vector = ResidueVector;
  using Map = std::function<Vector(const Vector&)>;

  ModularRing(std::shared_ptr<const Staircase> staircase, const Supports& basis, const ModularImage& image,
              const Context& context);
  ModularRing(const ModularBasis& basis, const Context& context);

  const Context& context() const { return *context_; }
  const Staircase& staircase() const { return *staircase_; }
  const PrimeField& field() const { return quotient_.field(); }
  std::size_t size() const { return staircase_->size(); }

  Vector one() const;
  Map variable(std::size_t index) const;
  /// The map that takes normal monomial k to `rows[k]`.
  Map linear_map(std::vector<Vector> rows) const;
  /// The sum of the coefficients of `f` times one vector each. They must have images: see `has_image`.
  Vector combine(const Poly& f, const std::vector<const Vector*>& vectors) const;
  static double bytes(const Vector& vector) { return static_cast<double>(vector.size() * sizeof(Residue)); }

  /// FGLM's view of these maps, acting on `start`.
  Action action(std::vector<Map> maps, Vector start) const;
  /// That of the variables, acting on 1.
  Action action() const;

 private:
  const Context* context_;
  std::shared_ptr<const Staircase> staircase_;
  Quotient<PrimeField> quotient_;
};

/// Whether the prime divides no denominator of `f`.
bool has_image(const Poly& f, const PrimeField& field);

/// The quotient by one zero-dimensional basis, modulo any prime. Threads may share it.
class RingImages {
 public:
  /// `supports` and `context` must outlive it.
  RingImages(const Supports& supports, const Coefficients<Rational>& coefficients, const Context& context);
  RingImages(const ReducedBasis& basis, const Context& context)
      : RingImages(basis.supports, basis.coefficients, context) {}

  std::size_t size() const { return staircase_->size(); }
  /// Nothing when the prime divides a denominator.
  std::optional<ModularRing> modulo(const PrimeField& field) const;

 private:
  const Supports* supports_;
  const Context* context_;
  std::shared_ptr<const Staircase> staircase_;
  Reducible coefficients_;
};

}  // namespace zerodim::core
