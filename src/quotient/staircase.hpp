#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "groebner/basis.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// A largest set of variables of which no leading monomial of `basis` is a product. Its size is the
/// dimension. `basis` must not be {1}.
std::vector<std::size_t> free_variables(const Supports& basis, const Context& context);

/// Whether there are finitely many solutions, or none.
bool is_finite(const Supports& basis);

/// Whether the basis is {1}, so that there are no solutions.
bool is_unit(const Supports& basis);

/// The normal set of a zero-dimensional ideal, and a plan that gives the normal forms of its border (the
/// other products of a variable and a normal monomial) from the basis. It holds no coefficients, so one
/// plan serves all primes and all precisions.
class Staircase {
 public:
  /// Places below `size()` are normal monomials; place `size() + k` is border monomial k.
  using Place = std::uint32_t;

  /// Border monomials `first` to `first + sources.size() - 1`. Each is `variable` times the border monomial
  /// in `sources`. All that this product needs comes earlier in the border, so a batch is one matrix product.
  struct Batch {
    std::size_t variable;
    std::uint32_t first;
    std::vector<std::uint32_t> sources;
  };

  /// Throws `LimitError` past the limit on roots.
  Staircase(const Supports& basis, const Context& context);

  /// The number of roots, with multiplicity.
  std::size_t size() const { return normal_.size(); }
  std::size_t variable_count() const { return products_.size(); }
  /// In increasing order, so the first is 1.
  const std::vector<Monomial>& normal_set() const { return normal_; }
  Place product(std::size_t variable, std::size_t normal) const { return products_[variable][normal]; }

  /// Border monomial k, for k below the size of the basis, is the leading monomial of polynomial k.
  std::size_t border_size() const { return lengths_.size(); }
  /// The normal form of a border monomial uses only this many normal monomials: the smaller ones.
  std::size_t length(std::size_t border) const { return lengths_[border]; }
  const std::vector<Batch>& batches() const { return batches_; }
  /// The place of `basis.monomials[monomial]`.
  Place place(std::uint32_t monomial) const { return places_[monomial]; }

 private:
  std::vector<Monomial> normal_;
  std::vector<std::vector<Place>> products_;
  std::vector<std::uint32_t> lengths_;
  std::vector<Batch> batches_;
  std::vector<Place> places_;
};

}  // namespace zerodim::core
