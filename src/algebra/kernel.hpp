// FGLM over Q or modulo the user's prime, with its proof.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "algebra/reduced_basis.hpp"

namespace zerodim::core {

/// The polynomial outer(inner), left unexpanded. `outer` has one variable.
struct Composite {
  Poly outer;
  Poly inner;
};

/// The map from f to `factor` times f(`images`), modulo each of `ideals`.
struct RingMap {
  /// At least one. Each has finitely many roots or none, and all have the same variables and modulus.
  std::vector<const ReducedBasis*> ideals;
  std::vector<Poly> images;
  std::optional<Composite> factor = {};  ///< 1 if absent.
};

/// The reduced basis of the polynomials that `map` takes to zero.
ReducedBasis kernel(const RingMap& map, const Order& order, double work, const Context& context);

/// The images that change no variable.
std::vector<Poly> all_variables(std::size_t count);

/// About how many word operations it takes to apply the monomials and polynomials of `result` over Q, in a
/// ring of this dimension.
double evaluation_work(const ReducedBasis& result, std::size_t dimension);

}  // namespace zerodim::core
