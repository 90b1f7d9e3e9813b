#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "groebner/basis.hpp"
#include "groebner/trace.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// The rows of `step` that do not reduce to zero by the reducers and the rows before them, found without
/// reducing any. The listed rows are certain to be independent. That they span the others is left to a chance
/// of about 1/p. Nothing where reducing all rows is likely to be cheaper.
std::optional<std::vector<std::uint32_t>> screen_rows(const Trace& trace, const TraceStep& step,
                                                      const ModularImage& polynomials,
                                                      const Context& context);

}  // namespace zerodim::core
