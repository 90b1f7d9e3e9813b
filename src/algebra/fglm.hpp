// Faugère, Gianni, Lazard and Mora's algorithm, modulo one prime.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "groebner/basis.hpp"
#include "support/context.hpp"

namespace zerodim::core {

using ResidueVector = std::vector<Residue>;

/// A reduced basis modulo one prime.
struct ModularBasis {
  Supports supports;
  ModularImage image;
};

/// Commuting linear maps, one for each variable, and a vector for polynomials in them to act on.
struct Action {
  PrimeField field;
  std::size_t variable_count;
  ResidueVector start;
  std::function<ResidueVector(std::size_t variable, const ResidueVector&)> multiply;
};

/// The reduced basis of the polynomials that take `action.start` into the submodule that `relations`
/// generate; to zero, when there are none. The action decides which ideal that is:
///
///   the variables on K[x]/I, from 1           I in another order
///   the same, with relations f                I + (f)
///   the same, from f                          I : f
///   polynomials f on K[x]/I, from 1           the relations among the f: a change of variables
///   the variables on a sum of quotients       the intersection of their ideals
ModularBasis fglm(const Action& action, const std::vector<ResidueVector>& relations, const Order& order,
                  const Context& context);

}  // namespace zerodim::core
