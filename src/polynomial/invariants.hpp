#pragma once

#include "polynomial/polynomial.hpp"

namespace zerodim::core {

/// Fails internally unless the terms are as `Poly` promises, with coefficients in lowest terms and in FLINT's
/// normal form. A build with the tests runs it on every polynomial that is made.
void check_invariants(const std::vector<Term>& terms);

}  // namespace zerodim::core
