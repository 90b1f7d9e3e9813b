#pragma once

#include <cstdint>
#include <optional>

#include "polynomial/dense.hpp"
#include "polynomial/equations.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// What the public `Analysis` reports, in FLINT's numbers.
struct Invariants {
  int dimension = -1;
  Integer degree;
  IntegerPolynomial hilbert_numerator;  ///< Over (1 - z)^dimension.
  Integer bezout_bound;
  std::uint64_t macaulay_bound = 1;
  bool regular = false;
  bool noether_position = false;
  std::optional<Integer> f5_bound;
  bool proved = true;
};

/// The equations must be `normalized`. It needs leading monomials alone, so it lifts no basis unless a
/// proof within `work` does.
Invariants invariants_of(const Equations& equations, std::uint32_t modulus, double work,
                         const Context& context);

}  // namespace zerodim::core
