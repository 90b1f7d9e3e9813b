// Starting values for Aberth's iteration. Nothing is proved.
#pragma once

#include <cstddef>
#include <vector>

#include "numeric/ball_polynomial.hpp"
#include "numeric/wide_complex.hpp"

namespace zerodim::core {

/// One point for each root, on the circles that the Newton polygon gives, the smallest first.
std::vector<WideComplex> newton_polygon_starts(const BallVector& coefficients);

/// The same about zero, or about the roots' centre of gravity where they crowd round that instead. From there
/// a polynomial like (t - 1)^n - 2 takes a few sweeps, and from zero about n.
std::vector<WideComplex> centred_starts(BallPolynomial& polynomial, const Context& context);

/// `centre + offset` as an exact number, just long enough to hold 52 bits below 2^`scale`.
Ball displaced(const Ball& centre, const WideComplex& offset, long scale);

/// Better approximations to a cluster of roots far from all others, whose present approximations `members`
/// spread over about 2^`spread`. Empty if the cluster is about that wide. Aberth's iteration closes in on a
/// cluster only linearly, while this doubles the digits along with `precision`.
BallVector zoom_into_cluster(const BallVector& coefficients, const BallVector& members, double spread,
                             long precision, const Context& context);

}  // namespace zerodim::core
