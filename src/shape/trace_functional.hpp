#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "quotient/staircase.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// The linear map from f to the trace of multiplication by f, which is the sum of f over the roots, with
/// multiplicity. A `Dual::Functional` holds such a map's values on the normal set, and starts as zero.
/// `dual.add_unit(u, k)` adds 1 to value k, and `dual.add_shifted(u, x, w)` adds the map f -> w(x f).
///
/// The trace is the sum over normal monomials b of the coefficient of b in b f. Horner's rule on a tree of
/// the normal set makes that one product of a vector and a matrix for each monomial.
template <class Dual>
typename Dual::Functional trace_functional(const Staircase& staircase, Dual& dual, const Context& context) {
  const std::size_t size = staircase.size();
  // The last variable has the sparsest matrix, so it gets the most edges.
  std::vector<std::pair<std::size_t, std::size_t>> edges(size);
  for (std::size_t variable = 0; variable < staircase.variable_count(); ++variable) {
    for (std::size_t parent = 0; parent < size; ++parent) {
      const std::size_t child = staircase.product(variable, parent);
      if (child < size) edges[child] = {variable, parent};
    }
  }
  std::vector<typename Dual::Functional> sums(size);
  for (std::size_t k = size; k-- > 1;) {
    context.check();
    auto sum = std::move(sums[k]);
    dual.add_unit(sum, k);
    dual.add_shifted(sums[edges[k].second], edges[k].first, sum);
  }
  dual.add_unit(sums[0], 0);
  return std::move(sums[0]);
}

}  // namespace zerodim::core
