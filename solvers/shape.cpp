// The shape route: Rouillier's rational univariate representation of the radical, lifted from its images
// modulo primes, and checked on the input. See docs/proofs-shape.md.
#include <algorithm>
#include <numeric>
#include <utility>

#include "numeric/companion.hpp"
#include "numeric/wide_complex.hpp"
#include "shape/shape_form.hpp"
#include "solvers/exact_routes.hpp"
#include "verify/joined_roots.hpp"
#include "verify/shape_roots.hpp"
#include "verify/simple_roots.hpp"

namespace zerodim::core {
namespace {

/// Word operations for each root, up to which exact substitution is as cheap as Krawczyk's test.
constexpr double kKrawczykWork = 1e5;

bool has_zero(const ShapePiece& piece) {
  return std::find(piece.zero.begin(), piece.zero.end(), true) != piece.zero.end();
}

bool may_have_zero(const Enclosure& root) {
  return std::any_of(root.coordinates.begin(), root.coordinates.end(),
                     [](const Ball& x) { return acb_contains_zero(x.get()) != 0; });
}

/// As many roots as there are candidates, each proved simple and free of zero coordinates; or null.
std::unique_ptr<RootSet> prove_by_krawczyk(RootSet& candidates, const Problem& problem) {
  std::vector<std::size_t> all(candidates.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<std::complex<double>> rounded;
  for (const std::size_t k : all) {
    for (const Ball& x : candidates[k].coordinates) rounded.push_back(WideComplex(x).to_double(0));
  }
  auto roots = std::make_unique<SimpleRoots>(problem.equations, problem.context);
  roots->add(rounded);
  for (long bits = 256; bits <= 1024 && roots->size() < all.size(); bits *= 4) {
    candidates.refine(all, bits);
    std::vector<BallVector> points(all.size());
    for (const std::size_t k : all) points[k] = candidates[k].coordinates;
    roots->add(points, bits);
  }
  if (roots->size() != all.size()) return nullptr;
  for (long bits = 64; bits <= 4096; bits *= 4) {
    std::erase_if(all, [&](std::size_t k) { return !may_have_zero((*roots)[k]); });
    if (all.empty()) return roots;
    roots->refine(all, bits);
  }
  return nullptr;
}

void require_substitution(const ShapeForm& shape, const RationalPolynomial& divisor, const Problem& problem) {
  if (!satisfies(shape, divisor, problem.equations, problem.context)) throw UnluckyPrime();
}

std::unique_ptr<RootSet> proved_roots(const ShapeForm& shape, const ShapeRoots::Starts& starts,
                                      const Problem& problem) {
  const Context& context = problem.context;
  std::vector<ShapePiece> pieces = split_by_zeros(shape, context);
  const auto degree = static_cast<double>(degree_of(shape.eliminant));
  if (!problem.equations.is_square() || !shape.is_radical() ||
      substitution_work(shape, problem.equations) <= kKrawczykWork * degree) {
    require_substitution(shape, shape.eliminant, problem);
    return std::make_unique<ShapeRoots>(shape, pieces, starts, context);
  }

  // Only substitution proves a zero, but such roots tend to lie on small factors.
  const auto without_zeros = std::stable_partition(pieces.begin(), pieces.end(), has_zero);
  std::unique_ptr<RootSet> others =
      std::make_unique<ShapeRoots>(shape, std::vector(without_zeros, pieces.end()), starts, context);
  pieces.erase(without_zeros, pieces.end());
  if (std::unique_ptr<RootSet> simple = prove_by_krawczyk(*others, problem)) {
    others = std::move(simple);
    for (const ShapePiece& piece : pieces) require_substitution(shape, piece.polynomial, problem);
  } else {
    require_substitution(shape, shape.eliminant, problem);
  }
  return std::make_unique<JoinedRoots>(std::make_unique<ShapeRoots>(shape, pieces, starts, context),
                                       std::move(others));
}

}  // namespace

ExactRoots solve_by_shape(const Problem& problem, StartingValues start) {
  ShapeForm shape = lift_shape(problem.ideal, problem.staircase, problem.context);
  ShapeRoots::Starts starts;
  if (start == StartingValues::eigenvalues) {
    starts = [&](const BallVector& coefficients) { return companion_starts(coefficients, problem.context); };
  }
  ExactRoots result;
  result.roots = proved_roots(shape, starts, problem);
  result.prove_multiplicities = [shape = std::move(shape), problem](double work) {
    return prove_shape(shape, problem.ideal, problem.staircase, work, problem.context);
  };
  return result;
}

}  // namespace zerodim::core
