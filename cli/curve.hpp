#pragma once

#include <vector>

#include "svg.hpp"
#include "zerodim/polynomial.hpp"

namespace zerodim::cli {

/// The ends of short segments along which the real part of a polynomial in two variables changes sign.
/// It is a sketch in floating point, and proves nothing.
std::vector<Point> trace_curve(const std::vector<Polynomial::Term>& terms, const Window& window, int cells);

}  // namespace zerodim::cli
