#include "family/small_eigen.hpp"

#include <algorithm>

#include "support/simd_begin.hpp"

#include "numeric/lanes.hpp"

namespace zerodim::core {
namespace {

using namespace lanes;

/// An exact eigenvalue leaves a zero pivot, which a tiny one replaces. The matrix has a norm near 1.
ZERODIM_INLINE Complexes reciprocal(Complexes z) {
  z.re = norm1(z) < 0x1p-70 ? broadcast(0x1p-70) : z.re;
  return (1 / squared_modulus(z)) * Complexes{z.re, -z.im};
}

/// The factor U of H - value, with the reciprocals on its diagonal. `carry` is the row still to be placed.
void factor(BorderedMatrix h, Complexes value, Complexes* upper, Complexes* carry) {
  const std::size_t n = h.size;
  for (std::size_t j = 0; j < n; ++j) carry[j] = {broadcast(h[0][j]), Doubles{}};
  carry[0] = carry[0] - value;
  for (std::size_t k = 0; k + 1 < n; ++k) {
    Complexes* row = upper + k * n;
    const Complexes below{broadcast(h[k + 1][k]), Doubles{}};
    const Mask swap = absolute(below.re) > norm1(carry[k]);
    row[k] = reciprocal(select(swap, below, carry[k]));
    const Complexes multiplier = select(swap, carry[k], below) * row[k];
    for (std::size_t j = k + 1; j < n; ++j) {
      Complexes next{broadcast(h[k + 1][j]), Doubles{}};
      if (j == k + 1) next = next - value;
      const Complexes pivot = select(swap, next, carry[j]);
      carry[j] = minus_product(select(swap, carry[j], next), multiplier, pivot);
      row[j] = pivot;
    }
  }
  upper[n * n - 1] = reciprocal(carry[n - 1]);
}

/// Wilkinson's start: the right-hand side that L turns into ones.
void back_substitute(std::size_t n, const Complexes* upper, Complexes* vector) {
  for (std::size_t k = n; k-- > 0;) {
    Complexes sum{broadcast(1), Doubles{}};
    for (std::size_t j = n; --j > k;) sum = minus_product(sum, upper[k * n + j], vector[j]);
    vector[k] = sum * upper[k * n + k];
  }
}

ZERODIM_INLINE Complexes apply_row(BorderedMatrix h, std::size_t row, const Complexes* vector) {
  Complexes sum{};
  for (std::size_t j = 0; j < h.size; ++j) sum = sum + broadcast(h[row][j]) * vector[j];
  return sum;
}

double row_norm(BorderedMatrix h, std::size_t row) {
  double norm = 0;
  for (std::size_t j = 0; j < h.size; ++j) norm += std::abs(h[row][j]);
  return norm;
}

/// For the first half, whose rows carry none of the replay's errors.
constexpr double kPreference = 1024;

}  // namespace

template <>
void read_points<kIsa>(BorderedMatrix hessenberg, std::span<const std::complex<double>> values,
                       std::complex<double>* points, double* scratch) {
  const std::size_t size = hessenberg.size;
  const std::size_t width = (hessenberg.rows - size) / 2 - 1;
  const std::size_t second = size + width + 1;
  const double first_norm = row_norm(hessenberg, size + width);
  const double second_norm = row_norm(hessenberg, second + width);
  Arena arena(scratch);
  auto* upper = arena.take<Complexes>(size * size);
  auto* vector = arena.take<Complexes>(size);
  for (std::size_t first = 0; first < values.size(); first += kLanes) {
    const std::size_t count = std::min(kLanes, values.size() - first);
    Complexes value{};
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      set(value, lane, values[first + std::min(lane, count - 1)]);
    factor(hessenberg, value, upper, vector);
    back_substitute(size, upper, vector);
    const Complexes first_one = apply_row(hessenberg, size + width, vector);
    const Complexes second_one = apply_row(hessenberg, second + width, vector);
    const Mask is_large = norm1(second_one) * first_norm > norm1(first_one) * (kPreference * second_norm);
    const Complexes one = select(is_large, second_one, first_one);
    const Doubles inverse_size = 1 / norm1(one);
    const Complexes scale = inverse_size * reciprocal(inverse_size * one);
    for (std::size_t k = 0; k < width; ++k) {
      const Complexes coordinate = scale * select(is_large, apply_row(hessenberg, second + k, vector),
                                                  apply_row(hessenberg, size + k, vector));
      for (std::size_t lane = 0; lane < count; ++lane)
        points[(first + lane) * width + k] = get(coordinate, lane);
    }
  }
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
