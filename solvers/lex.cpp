// The lex route. docs/proofs-lex.md has the arguments.
#include <algorithm>
#include <memory>
#include <utility>

#include "algebra/tower.hpp"
#include "algebra/triangular.hpp"
#include "numeric/ball_polynomial.hpp"
#include "shape/modular_shape.hpp"
#include "shape/shape_form.hpp"
#include "solvers/exact_routes.hpp"
#include "verify/triangular_roots.hpp"

namespace zerodim::core {
namespace {

/// Those factors of the characteristic polynomial that may vanish at the form's value in `point`.
std::vector<std::size_t> possible_factors(const ShapeForm& shape, const BallVector& point, long precision) {
  Ball value;
  for (std::size_t k = 0; k < point.size(); ++k)
    acb_addmul_si(value.get(), point[k].get(), shape.form[k], precision);
  const PowerTable powers(value, degree_of(shape.eliminant) + 1, precision);
  std::vector<std::size_t> possible;
  for (std::size_t k = 0; k < shape.factors.size(); ++k) {
    if (acb_contains_zero(powers.evaluate(to_balls(shape.factors[k].polynomial, precision)).get()) != 0) {
      possible.push_back(k);
    }
  }
  return possible;
}

/// One factor vanishes at each root, so it is enough to prove that the others do not.
void assign_multiplicities(TriangularRoots& roots, const ShapeForm& shape, const Context& context) {
  const Context::Stage stage(context, "multiplicities");
  std::vector<std::size_t> counts(shape.factors.size());
  long bits = 64;
  for (std::size_t root = 0; root < roots.size(); ++root) {
    std::vector<std::size_t> possible;
    for (;; bits *= 2) {
      context.check();
      roots.refine({&root, 1}, bits);
      possible = possible_factors(shape, roots[root].coordinates, bits);
      if (possible.size() <= 1) break;
    }
    if (possible.empty()) throw UnluckyPrime();
    ++counts[possible[0]];
    roots.set_multiplicity(root, shape.factors[possible[0]].multiplicity);
  }
  for (std::size_t k = 0; k < counts.size(); ++k) {
    if (counts[k] != degree_of(shape.factors[k].polynomial)) throw UnluckyPrime();
  }
}

}  // namespace

// On a grid, such as that of 0/1 variables, a separating form needs large weights and so a long eliminant,
// and if it mixes scales it makes clusters of roots that lie far apart. The triangular sets stay small.
bool suits_lex(const Problem& problem) {
  constexpr std::size_t kFewValues = 4;
  constexpr std::size_t kRootsPerValue = 8;
  const std::size_t count = problem.staircase.size();
  if (count == 1 || problem.equations.variable_count == 1) return false;
  const Context::Stage stage(problem.context, "triangular sets");
  ModularShape ring(problem.staircase, problem.ideal.supports(), problem.ideal.first_image(),
                    problem.context);
  return ring.lies_on_grid(std::max(std::min(kFewValues, count - 1), count / kRootsPerValue));
}

ExactRoots solve_by_lex(const Problem& problem) {
  const Context& context = problem.context;
  const RingImages ring(problem.ideal.supports(), problem.ideal.lift(), context);
  // The ideal's primes differ from one attempt to the next, and so must these.
  const std::uint64_t seed = fingerprint(problem.equations) + problem.ideal.first_image().field.prime();
  const std::vector<ReducedBasis> sets = lift_triangular(ring, ZeroCoordinates::apart, 0, seed, context);
  if (!vanish_on(problem.equations.polynomials, sets, context)) throw UnluckyPrime();

  auto roots = std::make_unique<TriangularRoots>(sets, context);
  if (roots->size() == ring.size()) return {std::move(roots), {}};

  ShapeForm shape = lift_shape(problem.ideal, problem.staircase, context);
  assign_multiplicities(*roots, shape, context);
  return {std::move(roots), [problem, shape = std::move(shape)](double work) {
            return prove_shape(shape, problem.ideal, problem.staircase, work, problem.context);
          }};
}

}  // namespace zerodim::core
