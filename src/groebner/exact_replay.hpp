#pragma once

#include <optional>

#include "groebner/basis.hpp"
#include "groebner/trace.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// Replays a trace over Q, on the real parts of `input`. Each result is a combination of multiples of the
/// input, so it lies in the ideal. If the dropped rows are checked too, the replay is a whole run of F4
/// over Q, since the choice of pairs depends on the leading monomials alone.
///
/// Returns nothing after `work` word operations. Throws `UnluckyPrime` if the trace does not fit.
std::optional<Coefficients<Rational>> replay_exact(const Trace& trace, const Coefficients<Gaussian>& input,
                                                   DroppedRows dropped, double work, const Context& context);

}  // namespace zerodim::core
