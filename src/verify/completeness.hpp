// Proofs that nothing is missing from an answer. docs/proofs.md has the arguments.
#pragma once

#include <cstddef>

#include "groebner/ideal.hpp"
#include "polynomial/equations.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// Whether the system is square and `count` is the product of its degrees. Then that many roots, proved
/// isolated, are all of them.
bool is_bezout_number(const Equations& equations, std::size_t count);

/// Whether the top-degree forms have no common zero but the origin, modulo the ideal's first prime. Then
/// the count modulo that prime bounds the true count from above. False too if finding out would take many
/// times the work of the ideal's own basis.
bool has_no_roots_at_infinity(const Ideal& ideal, const Context& context);

/// The word operations that a proof nobody asked for may take: about a millisecond, and a fraction of
/// what finding `count` roots took.
double spare_work(const Ideal& ideal, std::size_t count);

}  // namespace zerodim::core
