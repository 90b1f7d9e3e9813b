#pragma once

#include <optional>

#include "groebner/basis.hpp"
#include "groebner/trace.hpp"
#include "support/context.hpp"

namespace zerodim::core {

struct LearnedBasis {
  Trace trace;
  ModularImage image;  ///< On `trace.basis`.
};

/// Which rows of its matrices F4 reduces.
enum class Rows {
  all,  ///< The result is certain modulo that prime.
  /// Those that `screen_rows` keeps, which needs a large prime. The result is certain to lie in the ideal,
  /// and very probably its basis; a replay that checks the dropped rows would notice.
  screened,
};

/// The reduced Gröbner basis in the order of `supports`, by Faugère's F4 with Gebauer and Möller's
/// criteria. Any coefficient of the input
/// may be zero.
LearnedBasis run_f4(const Supports& supports, const ModularImage& input, Rows rows, const Context& context);
/// The same, or nothing if matrices remain after `work` multiplications.
std::optional<LearnedBasis> try_f4(const Supports& supports, const ModularImage& input, Rows rows,
                                   double work, const Context& context);

/// The basis of another input on the same supports; nothing if the trace does not fit it. Dropped rows are
/// checked in random combinations.
std::optional<ModularImage> replay_modular(const Trace& trace, const ModularImage& input, DroppedRows dropped,
                                           const Context& context);

}  // namespace zerodim::core
