// The solver for complex matrices that are small, or have no room for LAPACK.
#include "numeric/complex_schur.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/random.hpp"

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
  Entries work = matrix;
  Entries values(size);
  Entries vectors(size * size);
  EXPECT_TRUE(complex_eigenpairs(work.data(), size, values.data(), vectors.data(), Context()));
  std::complex<double> trace = 0;
  for (std::size_t k = 0; k < size; ++k) {
    const std::complex<double>* vector = &vectors[k * size];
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

TEST(ComplexSchur, RandomMatricesAtAnyScale) {
  Random random(1);
  for (const std::size_t size : {1, 2, 3, 8, 9, 17, 45}) {
    for (const double scale : {1.0, 1e-290, 1e290}) {
      const auto entry = [&](std::size_t, std::size_t) {
        return scale * std::complex<double>{random.symmetric(), random.symmetric()};
      };
      expect_eigenpairs(matrix_of(size, entry), size, scale);
    }
  }
}

TEST(ComplexSchur, ACyclicShiftHasEachRootOfUnityOnce) {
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

TEST(ComplexSchur, RepeatedAndDefectiveEigenvalues) {
  constexpr std::size_t kSize = 30;
  const auto check = [](auto entry) { expect_eigenpairs(matrix_of(kSize, entry), kSize); };
  check([](std::size_t, std::size_t) { return 0.0; });
  check([](std::size_t, std::size_t) { return 1.0; });
  check([](std::size_t r, std::size_t c) { return r + 1 == c ? 1.0 : 0.0; });
  check([](std::size_t r, std::size_t c) { return r == c + 1 ? 1.0 : 0.0; });
  check([](std::size_t r, std::size_t c) { return r >= c ? 1.0 : 0.0; });
  check([](std::size_t r, std::size_t c) { return std::pow(1e-9, static_cast<double>(r + c * c % 7)); });
}

TEST(ComplexSchur, CanBeCancelled) {
  Options options;
  options.cancel.cancel();
  Entries matrix(9, 1.0);
  Entries values(3);
  Entries vectors(9);
  EXPECT_THROW(complex_eigenpairs(matrix.data(), 3, values.data(), vectors.data(), Context(options)),
               LimitError);
}

}  // namespace
}  // namespace zerodim::core
