#pragma once

#include <optional>

#include "support/flint.hpp"
#include "verify/decimal_root.hpp"

namespace zerodim::core {

/// The disc of centre (re + i im) 10^place and radius 10^place; or exactly zero, when both parts are 0.
struct GridDisc {
  Integer re;
  Integer im;
  long place = 0;

  bool is_zero() const { return fmpz_is_zero(re.get()) != 0 && fmpz_is_zero(im.get()) != 0; }
};

/// The disc that holds the number in `ball` within 0.72 radii of its centre, and whose larger part has
/// `digits` + 2 digits. It depends on that number alone. Nothing if the ball is too wide to tell.
std::optional<GridDisc> round_to_grid(const Ball& ball, long digits);

/// The accuracy at which `round_to_grid` nearly always succeeds.
long bits_for_digits(long digits);

/// Whether the centres are within twice the sum of the radii, in both parts.
bool are_close(const GridDisc& a, const GridDisc& b);
/// Orders the centres by real part, then by imaginary part. Negative, zero or positive.
int compare_centres(const GridDisc& a, const GridDisc& b);

DecimalDisc to_text(const GridDisc& disc);

}  // namespace zerodim::core
