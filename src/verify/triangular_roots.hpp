#pragma once

#include <memory>
#include <vector>

#include "algebra/reduced_basis.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core {

/// The roots of triangular sets over Q, by back-substitution in balls. The roots must be simple and
/// distinct, and zero coordinates apart: see algebra/triangular.hpp. Zero coordinates and real roots are
/// proved so from the start, and `refine` always meets its aim.
class TriangularRoots final : public RootSet {
 public:
  /// Proves in balls that the roots differ, and ends at the limit on digits if they do not.
  /// `context` must outlive it.
  TriangularRoots(const std::vector<ReducedBasis>& sets, const Context& context);
  ~TriangularRoots() override;

  std::size_t size() const override { return roots_.size(); }
  const Enclosure& operator[](std::size_t root) const override { return roots_[root].enclosure; }
  void refine(std::span<const std::size_t> roots, long bits) override;

  void set_multiplicity(std::size_t root, std::size_t multiplicity) {
    roots_[root].enclosure.multiplicity = multiplicity;
  }

 private:
  class Equation;
  struct Fibre;
  struct Set;

  /// A choice of root for each non-linear polynomial so far: this root of this fibre, and those it lies over.
  struct Branch {
    Fibre* fibre = nullptr;
    std::size_t root = 0;
  };

  struct Leaf {
    Set* set;
    Branch branch;
    Enclosure enclosure;
  };

  /// The coordinates that `branch` fixes, to `bits` of relative accuracy; zero for the others.
  static BallVector point(Branch branch, std::size_t variable_count, long bits);
  std::vector<Branch> extend(const std::vector<Branch>& branches, Equation& equation);
  void refine(Leaf& leaf, long bits);

  const Context& context_;
  std::vector<std::unique_ptr<Set>> sets_;
  std::vector<std::unique_ptr<Fibre>> fibres_;
  std::vector<Leaf> roots_;
};

}  // namespace zerodim::core
