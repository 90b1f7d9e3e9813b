// The solver for complex matrices that are small, or have no room for LAPACK.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "numeric/eigenvalues.hpp"
#include "support/random.hpp"
#include "zerodim/zerodim.hpp"

namespace zerodim::core {
namespace {

using Entries = std::vector<std::complex<double>>;

template <class Entry>
Entries matrix_of(std::size_t size, Entry&& entry) {
  Entries matrix;
  for (std::size_t c = 0; c < size; ++c) {
    for (std::size_t r = 0; r < size; ++r) matrix.push_back(entry(r, c));
  }
  return matrix;
}

/// Expects A v = value v for each pair, and the trace as the sum of the values, which it returns.
Entries expect_eigenpairs(const Entries& matrix, std::size_t size, double scale = 1) {
  ZeroBuffer<std::complex<double>> work(matrix.size());
  std::copy(matrix.begin(), matrix.end(), work.data());
  const EigenPairs pairs(std::move(work), size, Context());
  const Entries& values = pairs.values();
  EXPECT_EQ(values.size(), size);
  std::complex<double> trace = 0;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Entries vector = pairs.vector(k).entries;
    double length = 0;
    double error = 0;
    for (std::size_t r = 0; r < size; ++r) {
      std::complex<double> residual = -values[k] / scale * vector[r];
      for (std::size_t c = 0; c < size; ++c) residual += matrix[c * size + r] / scale * vector[c];
      length += std::abs(vector[r]);
      error += std::abs(residual);
    }
    EXPECT_LT(error, 1e-12 * length) << "size " << size << ", pair " << k;
    trace += (matrix[k * size + k] - values[k]) / scale;
  }
  EXPECT_LT(std::abs(trace), 1e-11);
  return values;
}

TEST(ComplexEigenvalues, RandomMatricesAtAnyScale) {
  Random random(1);
  for (const std::size_t size : {1, 2, 3, 8, 9, 17, 40}) {
    for (const double scale : {1.0, 1e-290, 1e290}) {
      const auto entry = [&](std::size_t, std::size_t) {
        return scale * std::complex<double>{random.symmetric(), random.symmetric()};
      };
      expect_eigenpairs(matrix_of(size, entry), size, scale);
    }
  }
}

TEST(ComplexEigenvalues, ACyclicShiftHasEachRootOfUnityOnce) {
  for (const std::size_t size : {2, 3, 4, 16, 21}) {
    const auto entry = [&](std::size_t r, std::size_t c) { return r == (c + 1) % size ? 1.0 : 0.0; };
    const Entries values = expect_eigenpairs(matrix_of(size, entry), size);
    for (std::size_t k = 0; k < size; ++k) {
      const auto root = std::polar(1.0, 2 * M_PI * static_cast<double>(k) / static_cast<double>(size));
      const auto is_root = [&](std::complex<double> value) { return std::abs(value - root) < 1e-12; };
      EXPECT_EQ(std::count_if(values.begin(), values.end(), is_root), 1);
    }
  }
}

// A long Jordan block overflows the eigenvectors, which must cost no more than time.
TEST(ComplexEigenvalues, DefectiveMatricesStillLeadToTheRoots) {
  Options options;
  options.method = Method::eigen;
  const Solution solution = zerodim::solve(parse_system("variables x, y\nx^30*(x - i); y = x + i"), options);
  ASSERT_EQ(solution.roots.size(), 2U);
  EXPECT_EQ(solution.roots[0].multiplicity() * solution.roots[1].multiplicity(), 30U);
}

}  // namespace
}  // namespace zerodim::core
