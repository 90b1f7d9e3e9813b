#pragma once

#include <vector>

#include "io/source.hpp"

namespace zerodim::core {

/// Refuses text that the grammar would read as a product although its writer may have meant no factor:
/// the label of an equation, an uncertainty as in 1.234(5), and 1_000. `body` is a `Layout::body`.
void check_lookalikes(const Source& source, const std::vector<Token>& body);

}  // namespace zerodim::core
