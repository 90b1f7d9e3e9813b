// A planar 3-RPR platform hangs on three legs of known lengths. Where is it?
#pragma once

#include <cmath>
#include <complex>
#include <zerodim/system.hpp>

#include "scene.hpp"

namespace problems {

/// The base has its joints at (0, 0), (a2, 0) and (a3x, a3y), and the platform, in its own frame, at (0, 0),
/// (b2, 0) and (b3x, b3y). That frame stands at (x, y), turned by the angle of cosine c and sine s.
/// The squared lengths of the legs are r1, r2 and r3.
inline zerodim::System platform_system() {
  return zerodim::parse_system(R"(
    variables x, y, c, s
    parameters a2, a3x, a3y, b2, b3x, b3y, r1, r2, r3
    x^2 + y^2 = r1
    (x + b2*c - a2)^2 + (y + b2*s)^2 = r2
    (x + b3x*c - b3y*s - a3x)^2 + (y + b3x*s + b3y*c - a3y)^2 = r3
    c^2 + s^2 = 1
  )");
}

/// The second and the third joint of the base or of the platform.
struct Triangle {
  double second;
  std::complex<double> third;
};

/// The inverse kinematics, which is the easy direction.
inline Scene platform_at(Triangle base, Triangle platform, std::complex<double> place, double angle) {
  const std::complex<double> turn = std::polar(1.0, angle);
  const auto square = [](std::complex<double> z) { return z.real() * z.real() + z.imag() * z.imag(); };
  return {{base.second, base.third.real(), base.third.imag(), platform.second, platform.third.real(),
           platform.third.imag(), square(place), square(place + turn * platform.second - base.second),
           square(place + turn * platform.third - base.third)},
          {place.real(), place.imag(), turn.real(), turn.imag()}};
}

/// Any machine in any pose.
inline Scene platform_scene(Dice& dice) {
  const Triangle base{dice.between(4, 12), {dice.between(-4, 12), dice.between(4, 12)}};
  const Triangle platform{dice.between(1, 6), {dice.between(-2, 6), dice.between(1, 6)}};
  const std::complex<double> place{dice.between(-10, 10), dice.between(-10, 10)};
  return platform_at(base, platform, place, dice.between(-3.14, 3.14));
}

/// A path of one machine. At time 0 the lines of its legs meet in the point (2, 8), so that the platform can
/// turn a little although they are locked: that is a singular pose.
inline Scene platform_on_path(double time) {
  return platform_at({8, {10, 12}}, {4, {3, 5}}, {1 + time / 2, 4 + time / 4}, 0.4 * time);
}

}  // namespace problems
