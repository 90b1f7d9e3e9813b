#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "polynomial/dense.hpp"
#include "shape/modular_dual.hpp"

namespace zerodim::core {

/// A `ShapeForm` modulo a prime.
struct ShapeImage {
  std::vector<std::size_t> multiplicities;
  std::vector<ModularPolynomial> factors;
  std::vector<ModularPolynomial> numerators;
};

/// Finds shape forms of one ideal modulo one prime. Given a true basis, what it returns is certain there.
class ModularShape {
 public:
  /// `staircase` and `context` must outlive it.
  ModularShape(const Staircase& staircase, const Supports& basis, const ModularImage& image,
               const Context& context);

  /// Sparse FGLM by Berlekamp and Massey. Nothing unless all roots are simple and the form separates them;
  /// nor, rarely, when the random projection is unlucky.
  std::optional<ShapeImage> by_recurrence(std::span<const long> form);

  /// From the traces of t^k and x t^k, for any ideal. Nothing if the form does not separate the roots.
  /// The prime must exceed the number of roots.
  std::optional<ShapeImage> by_traces(std::span<const long> form);

  /// Whether each variable seems to be a root of a squarefree polynomial of at most that degree, so that the
  /// roots are simple and lie on a grid. It only guides the choice of a route.
  bool lies_on_grid(std::size_t most_values);

 private:
  /// For a linear map w and the form t, the values w(t^k) and w(x t^k) for each variable x.
  struct Sequences {
    std::vector<Residue> of_one;
    std::vector<std::vector<Residue>> of_variables;
  };

  void record(Sequences& sequences, const ModularFunctional& shifted) const;
  /// The g with x = g(t), or their multiples by `factor`, modulo h.
  std::vector<ModularPolynomial> coordinates(const Sequences& sequences, const ModularPolynomial& eliminant,
                                             const ModularPolynomial& factor) const;
  bool vanishes_at_roots(std::size_t variable, const ModularPolynomial& coordinate,
                         const std::vector<ModularFunctional>& shifted_traces);

  PrimeField field_;
  const Context* context_;
  Quotient<PrimeField> quotient_;
  ModularDual dual_;
  ModularFunctional trace_;
};

}  // namespace zerodim::core
