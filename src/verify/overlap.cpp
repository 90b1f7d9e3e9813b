#include "verify/overlap.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>

namespace zerodim::core {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr long kLargestExponent = 1000;

/// mantissa * 2^exponent for a mantissa of at most 1, flushed to zero or infinity out of range.
double scaled(double mantissa, const fmpz* exponent) {
  if (COEFF_IS_MPZ(*exponent) || std::labs(*exponent) > kLargestExponent) {
    return fmpz_sgn(exponent) > 0 ? mantissa * kInfinity : 0;
  }
  return mantissa * std::bit_cast<double>(static_cast<std::uint64_t>(*exponent + 1023) << 52U);
}

/// Splits the boxes into runs that are apart on one axis, then each run on the next axis.
class PairFinder {
 public:
  PairFinder(std::span<const Interval> boxes, std::size_t axes, const Context& context)
      : boxes_(boxes), axes_(axes), context_(context) {}

  void split(std::span<std::size_t> group, std::size_t axis) {
    constexpr std::size_t kFew = 6;
    if (group.size() <= kFew || axis == axes_) return compare_all(group);
    std::sort(group.begin(), group.end(),
              [&](std::size_t a, std::size_t b) { return side(a, axis).low < side(b, axis).low; });
    for (std::size_t begin = 0, end = 0; begin < group.size(); begin = end) {
      double reach = side(group[begin], axis).high;
      for (end = begin + 1; end < group.size() && side(group[end], axis).low <= reach; ++end) {
        reach = std::max(reach, side(group[end], axis).high);
      }
      split(group.subspan(begin, end - begin), axis + 1);
    }
  }

  std::vector<std::pair<std::size_t, std::size_t>> pairs;

 private:
  const Interval& side(std::size_t box, std::size_t axis) const { return boxes_[box * axes_ + axis]; }

  void compare_all(std::span<const std::size_t> group) {
    for (std::size_t k = 1; k < group.size(); ++k) {
      if (k % 256 == 0) {
        context_.check();
        context_.require_memory(32.0 * static_cast<double>(pairs.size()), "a cluster of roots");
      }
      const Interval* box = &side(group[k], 0);
      for (const std::size_t other : group.first(k)) {
        if (std::equal(box, box + axes_, &side(other, 0), meet)) {
          pairs.emplace_back(std::min(other, group[k]), std::max(other, group[k]));
        }
      }
    }
  }

  std::span<const Interval> boxes_;
  std::size_t axes_;
  const Context& context_;
};

}  // namespace

double approximate(const arf_struct* x) {
  if (arf_is_special(x) != 0) return arf_is_zero(x) != 0 ? 0 : kInfinity;
  mp_limb_t top = 0;
  ARF_GET_TOP_LIMB(top, x);
  const double mantissa = static_cast<double>(static_cast<std::int64_t>(top >> 1U)) * 0x1p-63;
  return scaled(ARF_SGNBIT(x) ? -mantissa : mantissa, ARF_EXPREF(x));
}

void append_approximation(std::vector<std::complex<double>>& points, const BallVector& point) {
  for (const Ball& x : point) {
    points.emplace_back(approximate(arb_midref(acb_realref(x.get()))),
                        approximate(arb_midref(acb_imagref(x.get()))));
  }
}

Interval interval_around(double centre, double radius) {
  const double reach = radius + (std::abs(centre) + radius) * 0x1p-50 + 0x1p-998;
  if (!(reach < kInfinity)) return {-kInfinity, kInfinity};
  return {centre - reach, centre + reach};
}

Interval interval_of(const arb_struct* ball) {
  const mag_struct* radius = arb_radref(ball);
  if (mag_is_inf(radius) != 0) return {-kInfinity, kInfinity};
  const double mantissa = static_cast<double>(MAG_MAN(radius)) / static_cast<double>(1U << MAG_BITS);
  return interval_around(approximate(arb_midref(ball)), scaled(mantissa, MAG_EXPREF(radius)));
}

void append_box(std::vector<Interval>& boxes, const BallVector& point) {
  for (const Ball& x : point) {
    boxes.push_back(interval_of(acb_realref(x.get())));
    boxes.push_back(interval_of(acb_imagref(x.get())));
  }
}

bool overlap(const BallVector& a, const BallVector& b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](const Ball& x, const Ball& y) { return acb_overlaps(x.get(), y.get()) != 0; });
}

std::vector<std::pair<std::size_t, std::size_t>> meeting_pairs(std::span<const Interval> boxes,
                                                               std::size_t axes, const Context& context) {
  if (axes == 0) return {};
  std::vector<std::size_t> all(boxes.size() / axes);
  std::iota(all.begin(), all.end(), std::size_t{0});
  PairFinder finder(boxes, axes, context);
  finder.split(all, 0);
  return std::move(finder.pairs);
}

}  // namespace zerodim::core
