// Finds the few enclosures that may meet, so that exact tests need not run on every pair.
#pragma once

#include <complex>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "support/context.hpp"
#include "support/flint.hpp"

namespace zerodim::core {

/// Closed, never NaN, and possibly unbounded.
struct Interval {
  double low;
  double high;
};

inline bool meet(Interval a, Interval b) { return a.low <= b.high && b.low <= a.high; }

/// Holds every number within `radius` of `centre`, despite rounding.
Interval interval_around(double centre, double radius);
/// Holds the ball.
Interval interval_of(const arb_struct* ball);
/// Appends two intervals for each coordinate: the real part and the imaginary one.
void append_box(std::vector<Interval>& boxes, const BallVector& point);

/// Within a relative 2^-52 of `x`, or within 2^-1000 of it. Infinite from 2^1000 on.
double approximate(const arf_struct* x);
void append_approximation(std::vector<std::complex<double>>& points, const BallVector& point);

/// Whether the balls meet in every coordinate.
bool overlap(const BallVector& a, const BallVector& b);

/// Every pair of boxes that meet, the smaller number first. `boxes` has `axes` intervals for each.
std::vector<std::pair<std::size_t, std::size_t>> meeting_pairs(std::span<const Interval> boxes,
                                                               std::size_t axes, const Context& context);

}  // namespace zerodim::core
