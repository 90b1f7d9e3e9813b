// Elements that take different values at the roots of an ideal with finitely many.
#pragma once

#include <cstddef>
#include <optional>

#include "algebra/reduced_basis.hpp"
#include "support/random.hpp"

namespace zerodim::core {

/// The variables, from the last to the first; then random linear forms, whose weights grow with `attempt`.
Poly trial_form(std::size_t attempt, std::size_t variable_count, std::uint32_t modulus, Random& random);

struct ShapeBasis {
  Poly form;
  /// The lex basis, with one more, last, variable t, of the ideal and t - `form`: h(t) and each x - g(t).
  ReducedBasis basis;
};

/// The ideal itself, multiplicities included, in shape form. Nothing if no linear form was found that
/// generates the quotient ring; that none exists is then likely, but not proved.
std::optional<ShapeBasis> shape_basis(const ReducedBasis& ideal, double work, const Context& context);

}  // namespace zerodim::core
