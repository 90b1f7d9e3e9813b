#pragma once

#include <complex>
#include <span>
#include <vector>

#include "polynomial/equations.hpp"

namespace zerodim::core {

/// A guess at the size of each variable: the one that, in least squares, makes the terms of each equation
/// equally large.
std::vector<double> sizes_from_coefficients(const Equations& equations);

/// The median modulus of each variable over some roots, given one after another, leaving out those near
/// zero. Where none is left, the entry of `sizes` stays.
void update_sizes(std::span<const std::complex<double>> roots, std::vector<double>& sizes);

}  // namespace zerodim::core
