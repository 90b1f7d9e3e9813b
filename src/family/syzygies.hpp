#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "polynomial/equations.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// One polynomial for each equation, such that the products add up to zero.
using Syzygy = std::vector<Poly>;

/// Finds the syzygies of low degree of a family's real equations, by linear algebra on their multiples.
/// Each is checked by exact multiplication, so the search itself needs no proof.
class SyzygySearch {
 public:
  /// The unknowns come first in `equations`. It and `context` must outlive the search.
  SyzygySearch(const Equations& equations, std::size_t unknowns, const Context& context);

  /// Raises the degrees until it finds more. False once the matrices would be too large.
  bool find_more();
  const std::vector<Syzygy>& found() const { return found_; }

  /// A monomial times an equation.
  struct Row {
    Monomial multiplier;
    std::size_t equation;
  };

 private:
  std::vector<Row> rows_for(std::size_t unknown_degree, std::size_t parameter_degree) const;
  void search(const std::vector<Row>& rows);
  void keep(const std::vector<const Row*>& rows, const std::vector<Rational>& factors);

  const Equations& equations_;
  std::size_t unknowns_;
  const Context& context_;
  /// The degrees in the unknowns and in the parameters that are still to be tried, the next one last.
  std::vector<std::pair<std::size_t, std::size_t>> degrees_;
  std::vector<Syzygy> found_;
  /// The last row of each. Its multiples would only lead to multiples of that syzygy.
  std::vector<Row> leading_;
};

}  // namespace zerodim::core
