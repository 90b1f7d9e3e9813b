#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "polynomial/rational.hpp"
#include "zerodim/options.hpp"

namespace zerodim::core {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The length of the unsigned decimal that `text` starts with, or 0.
std::size_t decimal_length(std::string_view text);

/// The exact value of text such as "-12", ".5", "1e-400" or "1.0D0", or nothing if it is anything else.
/// Throws `LimitError` if writing it without an exponent would take more than `limits.digits` digits.
std::optional<Rational> parse_decimal(std::string_view text, const Limits& limits = {});

}  // namespace zerodim::core
