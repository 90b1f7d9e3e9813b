// Between the numbers of the fast path and exact decimals.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "family/proved_roots.hpp"
#include "family/sum_program.hpp"
#include "verify/decimal_root.hpp"

namespace zerodim::core {

/// Reads a decimal of up to 19 digits and a moderate exponent, without allocating. Nothing for any other
/// text, valid or not.
std::optional<LongReal> read_short_decimal(std::string_view text);

/// The discs of `solve` at this many digits, in its order, but with a disc around zero where an enclosure
/// holds zero. Nothing if the enclosures are too wide, or if roots are so close that they need more digits.
std::optional<std::vector<DecimalRoot>> to_decimals(const ProvedRoots& roots, int digits);

/// Holds a printed disc. Nothing if its centre is beyond the range in which doubles keep their precision.
std::optional<FloatDisc> to_float_disc(std::string_view re, std::string_view im, std::string_view radius);

Rational exact_value(double x);

/// Holds the discs of this root.
BallVector box_of(const ProvedRoots& roots, std::size_t root);

}  // namespace zerodim::core
