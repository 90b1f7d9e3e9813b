// Reduced bases as values, over Q or modulo a prime of the user's, and the way to compute them from images.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "algebra/fglm.hpp"
#include "groebner/basis.hpp"
#include "support/context.hpp"

namespace zerodim::core {

struct ReducedBasis {
  Supports supports;
  Coefficients<Rational> coefficients;  ///< With a modulus, integers in [0, modulus).
  std::uint32_t modulus = 0;            ///< 0 over Q.
  bool proved = false;

  std::size_t variable_count() const { return supports.variable_count; }
  std::vector<Poly> polynomials() const { return join(supports, coefficients); }
};

/// Depends on every coefficient, and seeds the random choices made for this basis.
std::uint64_t fingerprint(const ReducedBasis& basis);

/// From polynomials with rational coefficients that are a reduced basis already.
ReducedBasis make_basis(SplitPolynomials polynomials, std::uint32_t modulus, bool proved);

/// The basis modulo its own prime, which is certain.
ReducedBasis as_reduced(ModularBasis basis);

/// Rational coefficients over one denominator for each list, to be reduced modulo many primes.
class Reducible {
 public:
  explicit Reducible(const Coefficients<Rational>& coefficients);

  /// Nothing when the prime divides a denominator.
  std::optional<ModularImage> modulo(const PrimeField& field) const;

 private:
  Coefficients<Integer> numerators_;
  std::vector<Integer> denominators_;
};

/// Some bases modulo the given prime, or nothing if that prime does not suit. Several threads may call it.
using ModularComputation = std::function<std::optional<std::vector<ModularBasis>>(const PrimeField&)>;

/// With a modulus, runs `compute` once. Over Q, runs it modulo random primes, which vote on the monomials of
/// the result, and lifts the images of the majority. The result is then only probable, but it is certain
/// to reduce, modulo some prime, to what `compute` gave for that prime.
std::vector<ReducedBasis> compute_by_images(const ModularComputation& compute, std::uint32_t modulus,
                                            std::uint64_t seed, const Context& context);

}  // namespace zerodim::core
