#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/monomial.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// Numbers the monomials of each degree from 0, in ascending grevlex order, to serve as the columns of
/// Macaulay matrices. A monomial times the last variable keeps its rank, so one table serves all degrees.
class RankedMonomials {
 public:
  using Rank = std::uint32_t;

  /// There must be a variable.
  explicit RankedMonomials(std::size_t variable_count) : width_(variable_count - 1) {}

  /// Covers the degrees up to this one. Throws `LimitError` if the columns do not fit in memory.
  void extend(std::size_t degree, const Context& context);
  std::size_t count(std::size_t degree) const { return counts_[degree]; }

  Rank rank(const Monomial& monomial) const;
  Monomial monomial(Rank rank, std::size_t degree) const;
  /// The rank of a variable, among the monomials of degree 1.
  Rank variable(std::size_t index) const { return static_cast<Rank>(width_ - index); }

  Rank product(Rank a, Rank b) const {
    Rank rank = 0;
    for (std::size_t k = 0; k < width_; ++k) rank += below(k, sums_[a * width_ + k] + sums_[b * width_ + k]);
    return rank;
  }

 private:
  /// The number of monomials in the variables 0 to k with a degree below `degree`.
  Rank below(std::size_t k, std::size_t degree) const { return below_[degree * width_ + k]; }

  std::size_t width_;
  std::vector<std::size_t> counts_;
  std::vector<Rank> below_;
  std::vector<Exponent> sums_;  ///< For each rank, the partial sums of its exponents but the last.
};

}  // namespace zerodim::core
