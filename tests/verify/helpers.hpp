#pragma once

#include <complex>
#include <memory>
#include <string>
#include <vector>

#include "io/decimal.hpp"
#include "io/parse.hpp"
#include "support/random.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core::testing {

using Point = std::vector<Gaussian>;
using Doubles = std::vector<std::complex<double>>;

inline Equations parse(const std::string& text) { return parse_system_data(text, {}).equations; }
inline Rational decimal(const std::string& text) { return parse_decimal(text).value(); }

inline BallVector balls(const Point& point, long precision) {
  BallVector result(point.size());
  for (std::size_t k = 0; k < point.size(); ++k) set_ball(result[k], point[k], precision);
  return result;
}

inline bool holds(const BallVector& box, const Point& point) {
  for (std::size_t k = 0; k < point.size(); ++k) {
    if (arb_contains_fmpq(acb_realref(box[k].get()), point[k].re.get()) == 0) return false;
    if (arb_contains_fmpq(acb_imagref(box[k].get()), point[k].im.get()) == 0) return false;
  }
  return true;
}

inline std::size_t count_holding(const RootSet& roots, const Point& point) {
  std::size_t count = 0;
  for (std::size_t k = 0; k < roots.size(); ++k) count += holds(roots[k].coordinates, point) ? 1 : 0;
  return count;
}

inline std::size_t count_real(const RootSet& roots) {
  std::size_t count = 0;
  for (std::size_t k = 0; k < roots.size(); ++k) {
    bool real = true;
    for (const Ball& x : roots[k].coordinates) real = real && acb_is_real(x.get()) != 0;
    count += real ? 1 : 0;
  }
  return count;
}

inline Doubles random_points(std::size_t numbers, Random& random) {
  Doubles points(numbers);
  for (auto& x : points) x = {random.symmetric(), random.symmetric()};
  return points;
}

inline Rational random_fraction(Random& random) {
  return {static_cast<long>(random.below(2001)) - 1000, 1 + random.below(997)};
}

}  // namespace zerodim::core::testing
