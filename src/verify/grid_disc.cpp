#include "verify/grid_disc.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

#include "numeric/ball_polynomial.hpp"
#include "zerodim/error.hpp"

namespace zerodim::core {
namespace {

__extension__ using Wide = unsigned __int128;

constexpr double kLog2Of10 = 3.321928094887362;
/// A part x rounds to floor(|x| / unit + kOffset / 2^64). This is 0.5031..., so that no short decimal or
/// fraction lies on a boundary.
constexpr std::uint64_t kOffset = 0x80CDE3A51F6B9D47U;
constexpr long kWordDigits = 18;

constexpr auto kPowersOfFive = [] {
  std::array<std::uint64_t, 28> powers{1};
  for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = 5 * powers[k - 1];
  return powers;
}();

void set_power_of_ten(Integer& power, long exponent) {
  if (exponent <= kWordDigits) return fmpz_set_ui(power.get(), kPowersOfFive[exponent] << exponent);
  fmpz_set_ui(power.get(), 10);
  fmpz_pow_ui(power.get(), power.get(), exponent);
}

/// The first 128 bits of |x|, which lies in [2^(exponent - 1), 2^exponent).
std::array<ulong, 2> leading_words(const arf_struct* x, long exponent) {
  Integer bits;
  arf_get_fmpz_fixed_si(bits.get(), x, exponent - 128);
  fmpz_abs(bits.get(), bits.get());
  std::array<ulong, 2> words{};
  fmpz_get_uiui(&words.front(), &words.back(), bits.get());
  return words;
}

/// The rounding in fixed point with 64 fractional bits. False when it does not apply or cannot tell.
bool round_in_words(Integer& rounded, const arb_struct* x, long place) {
  const arf_struct* middle = arb_midref(x);
  if (place > 0 || -place >= static_cast<long>(kPowersOfFive.size())) return false;
  const std::uint64_t five = kPowersOfFive[-place];
  const double blur =
      mag_get_d(arb_radref(x)) * static_cast<double>(five) * static_cast<double>(1L << -place);
  if (!(blur < 0x1p-12)) return false;

  Wide fixed = kOffset;
  if (arf_is_zero(middle) == 0) {
    const long exponent = arf_abs_bound_lt_2exp_si(middle);
    const int spare = __builtin_clzll(five);
    const long shift = spare + place - exponent;
    if (shift < 1) return false;
    if (shift < 128) {
      // Both factors have their top bit set, so the product is short by less than 2^-125 of itself.
      const auto [high, low] = leading_words(middle, exponent);
      const Wide factor = five << spare;
      fixed += (factor * high + ((factor * low) >> 64U)) >> shift;
    }
  }
  constexpr std::uint64_t kMargin = std::uint64_t{1} << 53U;
  const auto fraction = static_cast<std::uint64_t>(fixed);
  if (fraction < kMargin || fraction > ~kMargin) return false;
  fmpz_set_ui(rounded.get(), static_cast<std::uint64_t>(fixed >> 64U));
  return true;
}

bool round_in_balls(Integer& rounded, const arb_struct* x, long place, long digits) {
  const long precision = std::max(bits_for_digits(digits), arb_bits(x)) + 64;
  RealBall y;
  RealBall term;
  arb_ui_pow_ui(term.get(), 10, std::labs(place), precision);
  arb_abs(y.get(), x);
  // Some builds of FLINT 3.0 to 3.2 divide a zero midpoint into NaN at high precision.
  const long working = arf_is_zero(arb_midref(x)) != 0 ? 64 : precision;
  (place < 0 ? arb_mul : arb_div)(y.get(), y.get(), term.get(), working);
  arb_set_ui(term.get(), kOffset);
  arb_mul_2exp_si(term.get(), term.get(), -64);
  arb_add(y.get(), y.get(), term.get(), precision);

  Float end;
  arb_get_ubound_arf(end.get(), y.get(), precision);
  arf_get_fmpz(rounded.get(), end.get(), ARF_RND_FLOOR);
  // A number made to lie on a boundary belongs above it, and no refinement would show that.
  if (mag_cmp_2exp_si(arb_radref(y.get()), -256) < 0) return true;
  Integer lower;
  arb_get_lbound_arf(end.get(), y.get(), precision);
  arf_get_fmpz(lower.get(), end.get(), ARF_RND_FLOOR);
  return fmpz_equal(lower.get(), rounded.get()) != 0;
}

bool round_part(Integer& rounded, const arb_struct* x, long place, long digits) {
  if (arb_is_zero(x) != 0) return true;
  if (!round_in_words(rounded, x, place) && !round_in_balls(rounded, x, place, digits)) return false;
  if (arf_sgn(arb_midref(x)) < 0) fmpz_neg(rounded.get(), rounded.get());
  return true;
}

/// floor(log10 |x|) or one less, for every x within a relative 2^-24 of `middle`.
long decade_from_below(const arf_struct* middle) {
  const long exponent = arf_abs_bound_lt_2exp_si(middle);
  if (std::labs(exponent) >= 1L << 36U) throw LimitError("a root is too large or too small to print");
  Magnitude size;
  arf_get_mag(size.get(), middle);
  return std::lround(std::floor(log2_of(size) / kLog2Of10 - 1e-4));
}

/// The disc in units of 10^place, for a place that is not above its own.
struct Rescaled {
  Rescaled(const GridDisc& disc, long place) {
    if (disc.is_zero()) return;
    set_power_of_ten(radius, disc.place - place);
    fmpz_mul(re.get(), disc.re.get(), radius.get());
    fmpz_mul(im.get(), disc.im.get(), radius.get());
  }

  Integer re;
  Integer im;
  Integer radius;
};

/// integer * 10^place without trailing zeros, in plain notation where that is short.
std::string to_text(std::string_view integer, long place) {
  const bool negative = integer.front() == '-';
  if (negative) integer.remove_prefix(1);
  const long before_point = static_cast<long>(integer.size()) + place;
  const std::string_view digits = integer.substr(0, integer.find_last_not_of('0') + 1);
  if (digits.empty()) return "0";

  const bool plain = before_point > -5 && before_point <= 16;
  std::array<char, 24> exponent{'e'};
  const char* exponent_end =
      plain ? exponent.data() : std::to_chars(&exponent[1], &exponent.back(), before_point - 1).ptr;
  const long point = plain ? before_point : 1;
  const auto size = static_cast<long>(digits.size());

  // Written into zeros, which also pad on either side of the digits.
  const long whole = std::max(point, 1L);
  const long length = whole + (size > point ? 1 + size - point : 0);
  std::string text((negative ? 1 : 0) + length + (exponent_end - exponent.data()), '0');
  char* out = text.data();
  if (negative) *out++ = '-';
  const long head = std::clamp(point, 0L, size);
  std::copy_n(digits.data(), head, out);
  if (size > point) out[whole] = '.';
  std::copy_backward(digits.begin() + head, digits.end(), out + length);
  std::copy<const char*>(exponent.data(), exponent_end, out + length);
  return text;
}

std::string to_text(const Integer& integer, long place) {
  if (fmpz_fits_si(integer.get()) != 0) {
    std::array<char, 24> text{};
    const char* end = std::to_chars(text.data(), &text.back(), fmpz_get_si(integer.get())).ptr;
    return to_text(std::string_view(text.data(), end - text.data()), place);
  }
  std::string text(fmpz_sizeinbase(integer.get(), 10) + 2, '\0');
  return to_text(std::string_view(fmpz_get_str(text.data(), 10, integer.get())), place);
}

}  // namespace

long bits_for_digits(long digits) { return std::lround(static_cast<double>(digits + 2) * kLog2Of10) + 24; }

std::optional<GridDisc> round_to_grid(const Ball& ball, long digits) {
  if (acb_is_zero(ball.get()) != 0) return GridDisc{};
  if (acb_is_finite(ball.get()) == 0) return std::nullopt;
  if (acb_rel_accuracy_bits(ball.get()) < bits_for_digits(digits) - 20) return std::nullopt;
  if (acb_rel_accuracy_bits(ball.get()) < 28) return std::nullopt;
  const arb_struct* re = acb_realref(ball.get());
  const arb_struct* im = acb_imagref(ball.get());
  const arb_struct* larger = arf_cmpabs(arb_midref(re), arb_midref(im)) >= 0 ? re : im;
  Integer limit;
  set_power_of_ten(limit, digits + 2);
  // The place is the lowest at which both parts round to at most digits + 2 digits.
  GridDisc disc;
  for (disc.place = decade_from_below(arb_midref(larger)) - digits - 1;; ++disc.place) {
    if (!round_part(disc.re, re, disc.place, digits) || !round_part(disc.im, im, disc.place, digits)) break;
    if (fmpz_cmpabs(disc.re.get(), limit.get()) < 0 && fmpz_cmpabs(disc.im.get(), limit.get()) < 0)
      return disc;
  }
  return std::nullopt;
}

bool are_close(const GridDisc& a, const GridDisc& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() && b.is_zero();
  const long place = std::min(a.place, b.place);
  Rescaled x(a, place);
  const Rescaled y(b, place);
  fmpz_sub(x.re.get(), x.re.get(), y.re.get());
  fmpz_sub(x.im.get(), x.im.get(), y.im.get());
  fmpz_add(x.radius.get(), x.radius.get(), y.radius.get());
  fmpz_mul_ui(x.radius.get(), x.radius.get(), 2);
  return fmpz_cmpabs(x.re.get(), x.radius.get()) <= 0 && fmpz_cmpabs(x.im.get(), x.radius.get()) <= 0;
}

int compare_centres(const GridDisc& a, const GridDisc& b) {
  const auto compare = [](const auto& x, const auto& y) {
    const int by_real_part = fmpz_cmp(x.re.get(), y.re.get());
    return by_real_part != 0 ? by_real_part : fmpz_cmp(x.im.get(), y.im.get());
  };
  if (a.place == b.place || a.is_zero() || b.is_zero()) return compare(a, b);
  const long place = std::min(a.place, b.place);
  return compare(Rescaled(a, place), Rescaled(b, place));
}

DecimalDisc to_text(const GridDisc& disc) {
  if (disc.is_zero()) return {"0", "0", "0"};
  return {to_text(disc.re, disc.place), to_text(disc.im, disc.place), to_text("1", disc.place)};
}

}  // namespace zerodim::core
