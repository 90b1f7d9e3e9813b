#include "family/decimals.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <string>

#include "io/decimal.hpp"
#include "verify/grid_disc.hpp"

namespace zerodim::core {
namespace {

/// All that doubles hold exactly.
constexpr auto kPowersOfTen = [] {
  std::array<double, 23> powers{1};
  for (std::size_t k = 1; k < powers.size(); ++k) powers[k] = 10 * powers[k - 1];
  return powers;
}();
constexpr int kLargestPower = kPowersOfTen.size() - 1;

/// Needs |large| >= |small|.
LongReal exact_sum(double large, double small) {
  const double high = large + small;
  return LongReal(high, small - (high - large));
}

/// Adds a relative error of less than 6 u^2.
LongReal times_power_of_ten(const LongReal& x, int exponent) {
  const double power = kPowersOfTen[std::abs(exponent)];
  if (exponent >= 0) {
    const double product = x.high * power;
    return exact_sum(product, std::fma(x.high, power, -product) + x.low * power);
  }
  const double quotient = x.high / power;
  return exact_sum(quotient, (std::fma(-quotient, power, x.high) + x.low) / power);
}

void set_part(arb_struct* part, double high, double low, double radius) {
  Float rest;
  arf_set_d(rest.get(), low);
  arf_set_d(arb_midref(part), high);
  arf_add(arb_midref(part), arb_midref(part), rest.get(), ARF_PREC_EXACT, ARF_RND_DOWN);
  mag_set_d(arb_radref(part), radius);
}

void set_disc(Ball& ball, const FloatDisc& disc, bool real) {
  set_part(acb_realref(ball.get()), disc.high.real(), disc.low.real(), disc.radius);
  set_part(acb_imagref(ball.get()), disc.high.imag(), disc.low.imag(), real ? 0 : disc.radius);
}

class Rounding {
 public:
  Rounding(const ProvedRoots& roots, int digits)
      : roots_(roots), digits_(digits), discs_(roots.size() * roots.width()), reaches_(discs_.size()) {}

  bool round(std::size_t root) {
    long finest = -digits_;
    for (std::size_t k = 0; k < roots_.width(); ++k) {
      if (roots_.short_discs(root)[k].centre == 0.0) continue;
      std::optional<GridDisc> disc = round_disc(roots_.discs(root)[k], roots_.is_real(root));
      if (!disc) return false;
      finest = std::min(finest, disc->place);
      discs_[at(root, k)] = std::move(*disc);
    }
    for (std::size_t k = 0; k < roots_.width(); ++k) {
      GridDisc& disc = discs_[at(root, k)];
      const ShortDisc& enclosure = roots_.short_discs(root)[k];
      // An undecided zero is as narrow as the root's other discs, where it can be.
      if (disc.is_zero()) disc.place = 2 * enclosure.radius < unit(finest) ? finest : -digits_;
      const double radius = unit(disc.place);
      if (disc.is_zero() && !(2 * enclosure.radius < radius)) return false;
      // Discs that are this far apart are never given more digits.
      reaches_[at(root, k)] = {enclosure.centre, 4 * radius + enclosure.radius};
    }
    return true;
  }

  bool is_apart_from_earlier(std::size_t root) const {
    const auto reach = [&](std::size_t of) { return std::span(&reaches_[at(of, 0)], roots_.width()); };
    for (std::size_t other = 0; other < root; ++other) {
      if (!are_apart(reach(root), reach(other))) return false;
    }
    return true;
  }

  /// Whether the printed discs show that a root is not real.
  bool is_off_axis(std::size_t root) const {
    const auto off_axis = [](const GridDisc& disc) { return fmpz_bits(disc.im.get()) > 1; };
    return std::any_of(&discs_[at(root, 0)], discs_.data() + at(root + 1, 0), off_axis);
  }

  bool precedes(std::size_t a, std::size_t b) const {
    if (roots_.is_real(a) != roots_.is_real(b)) return roots_.is_real(a);
    for (std::size_t k = 0; k < roots_.width(); ++k) {
      const ShortDisc& x = reaches_[at(a, k)];
      const ShortDisc& y = reaches_[at(b, k)];
      const double gap = x.centre.real() - y.centre.real();
      if (std::abs(gap) > x.radius + y.radius) return gap < 0;
      if (const int order = compare_centres(discs_[at(a, k)], discs_[at(b, k)]); order != 0) return order < 0;
    }
    return false;
  }

  DecimalRoot text(std::size_t root) const {
    DecimalRoot result{{}, 1, roots_.is_real(root)};
    result.values.reserve(roots_.width());
    for (std::size_t k = 0; k < roots_.width(); ++k) {
      const GridDisc& disc = discs_[at(root, k)];
      result.values.push_back(to_text(disc));
      if (disc.is_zero()) result.values.back().radius = "1e" + std::to_string(disc.place);
    }
    return result;
  }

 private:
  static double unit(long place) { return std::pow(10.0, static_cast<double>(place)); }
  std::size_t at(std::size_t root, std::size_t variable) const { return root * roots_.width() + variable; }

  std::optional<GridDisc> round_disc(const FloatDisc& disc, bool real) {
    set_disc(ball_, disc, real);
    return round_to_grid(ball_, digits_);
  }

  const ProvedRoots& roots_;
  long digits_;
  Ball ball_;
  std::vector<GridDisc> discs_;
  std::vector<ShortDisc> reaches_;
};

Rational read_own_decimal(std::string_view text) {
  Limits none;
  none.digits = std::numeric_limits<std::size_t>::max();
  return parse_decimal(text, none).value();
}

}  // namespace

std::optional<LongReal> read_short_decimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  if (text.empty() || text.size() > 64 || decimal_length(text) != text.size()) return std::nullopt;
  std::uint64_t integer = 0;
  int exponent = 0;
  std::size_t at = 0;
  for (int after_point = 0; at < text.size() && (is_digit(text[at]) || text[at] == '.'); ++at) {
    if (text[at] == '.') {
      after_point = 1;
      continue;
    }
    if (integer >= 1'000'000'000'000'000'000U) return std::nullopt;
    integer = 10 * integer + static_cast<unsigned>(text[at] - '0');
    exponent -= after_point;
  }
  if (at < text.size()) {
    std::int16_t written = 0;
    const char* first = &text[at + (text[at + 1] == '+' ? 2 : 1)];
    if (std::from_chars(first, text.data() + text.size(), written).ec != std::errc()) return std::nullopt;
    exponent += written;
  }
  if (std::abs(exponent) > 2 * kLargestPower) return std::nullopt;
  const std::uint64_t rest = integer % 2048;
  const LongReal whole = exact_sum(static_cast<double>(integer - rest), static_cast<double>(rest));
  const int first_step = std::clamp(exponent, -kLargestPower, kLargestPower);
  LongReal value = times_power_of_ten(whole, first_step);
  if (first_step != exponent) value = times_power_of_ten(value, exponent - first_step);
  return negative ? LongReal(-value.high, -value.low) : value;
}

std::optional<std::vector<DecimalRoot>> to_decimals(const ProvedRoots& roots, int digits) {
  Rounding rounding(roots, digits);
  for (std::size_t root = 0; root < roots.size(); ++root) {
    if (!rounding.round(root) || !rounding.is_apart_from_earlier(root)) return std::nullopt;
    if (!roots.is_real(root) && !rounding.is_off_axis(root)) return std::nullopt;
  }
  std::vector<std::size_t> order(roots.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return rounding.precedes(a, b); });
  std::vector<DecimalRoot> result;
  result.reserve(order.size());
  for (const std::size_t root : order) result.push_back(rounding.text(root));
  return result;
}

std::optional<FloatDisc> to_float_disc(std::string_view re, std::string_view im, std::string_view radius) {
  if (re == "0" && im == "0" && radius == "0") return FloatDisc{};
  const LongReal x = to_long_real(read_own_decimal(re));
  const LongReal y = to_long_real(read_own_decimal(im));
  const double size = std::max(std::abs(x.high), std::abs(y.high));
  if (!(size > 0x1p-960) || !std::isfinite(size)) return std::nullopt;
  const double printed = to_long_real(read_own_decimal(radius)).high;
  return FloatDisc{{x.high, y.high}, {x.low, y.low}, printed * (1 + 0x1p-48) + 0x1p-100 * size + 0x1p-1070};
}

Rational exact_value(double x) {
  Float value;
  arf_set_d(value.get(), x);
  Rational result;
  arf_get_fmpq(result.get(), value.get());
  return result;
}

BallVector box_of(const ProvedRoots& roots, std::size_t root) {
  BallVector box(roots.width());
  for (std::size_t k = 0; k < box.size(); ++k) set_disc(box[k], roots.discs(root)[k], roots.is_real(root));
  return box;
}

}  // namespace zerodim::core
