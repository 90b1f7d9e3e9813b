// The structure of an ideal with finitely many roots, or none.
#pragma once

#include <cstddef>
#include <vector>

#include "algebra/reduced_basis.hpp"

namespace zerodim::core {

/// In the order of `ideal`.
ReducedBasis radical_of(const ReducedBasis& ideal, double work, const Context& context);

/// As `split_triangular` gives them.
std::vector<ReducedBasis> triangular_sets_of(const ReducedBasis& ideal, double work, const Context& context);

struct PrimaryPart {
  ReducedBasis prime;
  ReducedBasis primary;
  std::size_t degree;        ///< Of the prime.
  std::size_t multiplicity;  ///< Of each of its roots.
};

/// By increasing degree, then multiplicity, then by the primes' polynomials as `precedes` ranks them.
/// The bases are in the order of `ideal`.
std::vector<PrimaryPart> primary_parts(const ReducedBasis& ideal, double work, const Context& context);

}  // namespace zerodim::core
