#include "verify/overlap.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace zerodim::core {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr long kLargestExponent = 1000;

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
  const long exponent = arf_abs_bound_lt_2exp_si(x);
  if (exponent > kLargestExponent) return arf_sgn(x) * kInfinity;
  return exponent < -kLargestExponent ? 0 : arf_get_d(x, ARF_RND_DOWN);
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
  return interval_around(approximate(arb_midref(ball)), mag_get_d(arb_radref(ball)));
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
