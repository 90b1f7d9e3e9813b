// Between the public `Polynomial` and the numbered `Poly`.
#pragma once

#include <string>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "zerodim/polynomial.hpp"

namespace zerodim::core {

/// `polynomial` with variable k standing for `names[k]`. Throws `InputError` if a term has another name.
/// Fails internally if it is not what the caller's operations should have made.
Poly to_poly(const Polynomial& polynomial, const std::vector<std::string>& names);

/// `poly` with `names[k]` standing for variable k. The names must be valid and distinct. It counts
/// as built from those that occur in it, or with `keep_all_names` from all.
Polynomial to_polynomial(Poly poly, const std::vector<std::string>& names, bool has_decimals = false,
                         bool keep_all_names = false);

/// The names that `polynomials` were built from, in the order of their declaration.
std::vector<std::string> names_in(const std::vector<Polynomial>& polynomials);

/// Whether a decimal or a floating-point number that is no integer went into it.
bool has_decimals(const Polynomial& polynomial);

/// Throws `InputError` for an invalid or repeated name.
void check_names(const std::vector<std::string>& names);

}  // namespace zerodim::core
