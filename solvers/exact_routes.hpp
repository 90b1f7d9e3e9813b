// The routes that work from the exact basis. They take rational coefficients, any number of equations and
// roots of any multiplicity.
#pragma once

#include <functional>
#include <memory>

#include "groebner/ideal.hpp"
#include "polynomial/equations.hpp"
#include "quotient/staircase.hpp"
#include "support/context.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core {

/// A zero-dimensional system with its Gröbner basis. All of it outlives `ExactRoots::prove_multiplicities`,
/// but only the context outlives `ExactRoots::roots`.
struct Problem {
  const Equations& equations;
  Ideal& ideal;
  const Staircase& staircase;
  const Context& context;
};

struct ExactRoots {
  /// Each is proved on the equations themselves. The multiplicities add up to the size of the staircase.
  /// Real roots come to be proved real by refinement, and zero coordinates zero.
  std::unique_ptr<RootSet> roots;
  /// Called only when some root is multiple, and after `Ideal::prove_basis` has succeeded. Proves that the
  /// list is complete and its multiplicities right. False if that takes more than the given count of word
  /// operations. Throws `UnluckyPrime` if they are wrong.
  std::function<bool(double work)> prove_multiplicities;
};

/// Where the univariate refiner starts from.
enum class StartingValues {
  circles,      ///< The radii of the Newton polygon.
  eigenvalues,  ///< Those of the separating form's multiplication matrix on the radical.
};

/// The shape route: a separating form t, the squarefree h(t) = 0 and x = v(t)/h'(t).
ExactRoots solve_by_shape(const Problem& problem, StartingValues start = StartingValues::circles);

/// The lex route: FGLM to lex, squarefree triangular sets, and back-substitution in balls.
ExactRoots solve_by_lex(const Problem& problem);

/// Whether the lex route is likely to be far cheaper than the shape route.
bool suits_lex(const Problem& problem);

}  // namespace zerodim::core
