// The radical and its triangular sets, modulo one prime. Any prime will do: nothing here needs a separating
// form, and finite fields are perfect, so squarefree polynomials have distinct roots.
#pragma once

#include <optional>
#include <vector>

#include "algebra/modular_ring.hpp"

namespace zerodim::core {

/// The basis of the radical, or nothing if the ideal is its own radical.
std::optional<ModularBasis> proper_radical(const ModularRing& ring, const Order& order);

enum class ZeroCoordinates {
  mixed,
  /// In each set, a variable is either a polynomial of the set or zero at none of its roots.
  apart,
};

/// Reduced lex bases of n polynomials each, of which polynomial k is monic in variable n - 1 - k.
/// Each root of the ideal is a simple root of exactly one of them, and they have no others.
std::vector<ModularBasis> split_triangular(const ModularRing& ring, ZeroCoordinates zeros);

/// `split_triangular` over the field of `ring`: probable over Q. Still, they are certain to reduce to the
/// sets of some prime, so their roots are simple and distinct, and zero coordinates apart if so asked.
std::vector<ReducedBasis> lift_triangular(const RingImages& ring, ZeroCoordinates zeros,
                                          std::uint32_t modulus, std::uint64_t seed, const Context& context);

/// The number of roots of a triangular set.
std::size_t triangular_degree(const Supports& set);

}  // namespace zerodim::core
