// The Gröbner basis in floating point. The modular run has decided which entries vanish and which columns
// lead, which floating point cannot; a replay only chooses the pivot rows, by size. Nothing here is proved.
#pragma once

#include <complex>

#include "algebra/basis.hpp"
#include "algebra/trace.hpp"
#include "support/context.hpp"

namespace zerodim::core {

constexpr long kDoubleBits = 53;
constexpr long kDoubleDoubleBits = 106;

struct ReplayPlan {
  long bits = kDoubleBits;  ///< Doubles, double-doubles, or more in MPFR.
  /// Lets the dropped rows compete as pivots, which costs time and saves digits.
  bool all_rows = false;
};

/// The coefficients of `trace.basis`, rounded to `Scalar`: `double` for real input, or
/// `std::complex<double>`. They may be inaccurate, or not finite.
template <class Scalar>
Coefficients<Scalar> replay_floating(const Trace& trace, const Coefficients<Gaussian>& input, ReplayPlan plan,
                                     const Context& context);

/// The time of a replay on real input, in multiplications of doubles in vectors.
double replay_cost(const Trace& trace, ReplayPlan plan);

/// The part of `replay_floating` that is compiled for each instruction set.
template <Isa>
struct HardwareReplay {
  static Coefficients<std::complex<double>> run(const Trace& trace, const Coefficients<Gaussian>& input,
                                                ReplayPlan plan, bool complex, const Context& context);
};

}  // namespace zerodim::core
