#pragma once

#include <string>
#include <vector>

#include "polynomial/system_data.hpp"

namespace zerodim::core {

/// The sum of `terms` in their own order, in the input syntax, as "x^2 - 1/2*y + (1 + 2*i)".
std::string to_string(const std::vector<Term>& terms, const std::vector<std::string>& names);

/// A system file.
std::string to_string(const SystemData& system);

}  // namespace zerodim::core
