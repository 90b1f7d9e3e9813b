// Matrix-F5, as Bardet, Faugère and Salvy describe it in "On the complexity of the F5 Gröbner basis
// algorithm" (2015), section 2.1.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "algebra/fglm.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// What is cleared in a row whose leading term is taken: that term until one is free, or all terms.
enum class RowReduction { top, full };

/// The matrix of one degree.
struct F5Step {
  std::size_t degree = 0;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t reductions_to_zero = 0;
  /// In the elimination. The last reduction of the basis against itself is not part of it.
  std::uint64_t multiplications = 0;
};

struct F5Run {
  ModularBasis basis;
  std::vector<F5Step> steps;
};

/// The reduced grevlex basis of forms, given in grevlex order and by ascending degree. It goes on degree by
/// degree until the basis is provably complete. There must be a variable.
F5Run matrix_f5(const Supports& forms, const ModularImage& input, RowReduction reduction,
                const Context& context);

}  // namespace zerodim::core
