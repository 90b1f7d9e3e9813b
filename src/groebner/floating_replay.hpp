// The Gröbner basis in floating point. The modular run has decided which entries vanish and which columns
// lead, which floating point cannot; a replay only chooses the pivot rows, by size. Nothing here is proved.
#pragma once

#include <complex>

#include "groebner/basis.hpp"
#include "groebner/trace.hpp"
#include "support/context.hpp"

namespace zerodim::core {

constexpr long kDoubleBits = 53;
constexpr long kDoubleDoubleBits = 106;

/// The coefficients of `trace.basis`, rounded to `Scalar`: `double` for real input, or
/// `std::complex<double>`. They may be inaccurate, or not finite. `bits` chooses doubles,
/// double-doubles or MPFR.
template <class Scalar>
Coefficients<Scalar> replay_floating(const Trace& trace, const Coefficients<Gaussian>& input, long bits,
                                     const Context& context);

/// The part of `replay_floating` that is compiled for each instruction set.
template <Isa>
struct HardwareReplay {
  static Coefficients<std::complex<double>> run(const Trace& trace, const Coefficients<Gaussian>& input,
                                                long bits, bool complex, const Context& context);
};

}  // namespace zerodim::core
