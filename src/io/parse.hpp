#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "polynomial/system_data.hpp"
#include "zerodim/options.hpp"

namespace zerodim::core {

/// Reads a system file of any format and encoding. Throws `InputError` or `LimitError`, with the place.
SystemData parse_system_data(std::string_view bytes, const Limits& limits);

/// Reads exactly one equation, with `variables`, unless empty, as its declaration.
SystemData parse_equation(std::string_view bytes, const std::vector<std::string>& variables,
                          const Limits& limits);

/// Why `polynomial` has no meaning modulo `prime`, or nothing.
std::string modulus_objection(const Poly& polynomial, std::uint64_t prime);

}  // namespace zerodim::core
