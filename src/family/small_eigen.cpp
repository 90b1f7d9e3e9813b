#include "family/small_eigen.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "family/power_of_two.hpp"

namespace zerodim::core {
namespace {

/// Parlett and Reinsch's balancing, with a bounded number of sweeps.
void balance(BorderedMatrix a) {
  constexpr int kMostSweeps = 8;
  bool changed = true;
  for (int sweep = 0; sweep < kMostSweeps && changed; ++sweep) {
    changed = false;
    for (std::size_t k = 0; k < a.size; ++k) {
      double row = 0;
      double column = 0;
      for (std::size_t j = 0; j < a.size; ++j) {
        row += std::abs(a[k][j]);
        column += std::abs(a[j][k]);
      }
      const int shift = (binary_exponent(row) - binary_exponent(column)) / 2;
      if (shift == 0 || row == 0 || column == 0) continue;
      changed = changed || std::abs(shift) > 1;
      const double up = power_of_two(shift);
      const double down = power_of_two(-shift);
      for (std::size_t j = 0; j < a.size; ++j) a[k][j] *= down;
      for (std::size_t j = 0; j < a.rows; ++j) a[j][k] *= up;
    }
  }
}

/// Clears column k - 1 below row k, by a similarity with a pivoted Gauss transformation.
void clear_column(BorderedMatrix a, std::size_t k) {
  const std::size_t n = a.size;
  std::size_t best = k;
  for (std::size_t i = k + 1; i < n; ++i) best = std::abs(a[i][k - 1]) > std::abs(a[best][k - 1]) ? i : best;
  if (a[best][k - 1] == 0) return;
  for (std::size_t j = k - 1; j < n; ++j) std::swap(a[k][j], a[best][j]);
  for (std::size_t i = 0; i < a.rows; ++i) std::swap(a[i][k], a[i][best]);
  const double inverse = 1 / a[k][k - 1];
  for (std::size_t i = k + 1; i < n; ++i) {
    const double factor = std::exchange(a[i][k - 1], 0) * inverse;
    for (std::size_t j = k; j < n; ++j) a[i][j] -= factor * a[k][j];
    for (std::size_t j = 0; j < a.rows; ++j) a[j][k] += factor * a[j][i];
  }
}

/// The first row of the unreduced block that ends in row `last`.
std::size_t block_start(BorderedMatrix a, std::size_t last) {
  std::size_t k = last;
  while (k > 0 && std::abs(a[k][k - 1]) > 0x1p-50 * (std::abs(a[k - 1][k - 1]) + std::abs(a[k][k]))) --k;
  return k;
}

/// Writes the eigenvalues of the 2 by 2 block in rows k and k + 1, and returns the end of the list.
std::complex<double>* solve_block(BorderedMatrix a, std::size_t k, std::complex<double>* values) {
  const double corner = a[k + 1][k + 1];
  const double half = (a[k][k] - corner) / 2;
  const double cross = a[k][k + 1] * a[k + 1][k];
  const double discriminant = half * half + cross;
  const double root = std::sqrt(std::abs(discriminant));
  if (discriminant < 0) {
    *values++ = {corner + half, root};
    return values;
  }
  const double larger = half + std::copysign(root, half);
  *values++ = corner + larger;
  *values++ = larger == 0 ? corner : corner - cross / larger;
  return values;
}

/// Applies, to both sides of the block from `first` to `last`, the reflection in rows k to k + 2 (or k + 1)
/// that takes (p, q, r) to the first axis. Returns the image's entry.
template <bool kThreeRows>
double reflect(BorderedMatrix a, std::size_t first, std::size_t last, std::size_t k, double p, double q,
               double r) {
  const double norm = std::copysign(std::sqrt(p * p + q * q + r * r), p);
  if (norm == 0) return 0;
  p += norm;
  const double scale = 1 / (norm * p);
  const double x = p * scale;
  const double y = q * scale;
  const double z = r * scale;
  const auto apply = [&](double* entry, std::size_t stride) {
    double sum = p * entry[0] + q * entry[stride];
    if constexpr (kThreeRows) {
      sum += r * entry[2 * stride];
      entry[2 * stride] -= sum * z;
    }
    entry[0] -= sum * x;
    entry[stride] -= sum * y;
  };
  for (std::size_t j = k; j <= last; ++j) apply(a[k] + j, a.size);
  // From below, since the next reflection waits for those rows alone.
  for (std::size_t i = std::min(last, k + 3) + 1; i-- > first;) apply(a[i] + k, 1);
  return -norm;
}

/// One sweep over a block of at least three rows, with the two shifts of this sum and product.
void sweep(BorderedMatrix a, std::size_t first, std::size_t last, double sum, double product) {
  const double corner = a[first][first];
  const double below = a[first + 1][first];
  reflect<true>(a, first, last, first, corner * (corner - sum) + product + a[first][first + 1] * below,
                below * (corner + a[first + 1][first + 1] - sum), below * a[first + 2][first + 1]);
  for (std::size_t k = first + 1; k < last; ++k) {
    const double p = a[k][k - 1];
    const double q = std::exchange(a[k + 1][k - 1], 0);
    a[k][k - 1] = k + 1 < last ? reflect<true>(a, first, last, k, p, q, std::exchange(a[k + 2][k - 1], 0))
                               : reflect<false>(a, first, last, k, p, q, 0);
  }
}

}  // namespace

bool reduce_to_hessenberg(BorderedMatrix matrix) {
  balance(matrix);
  double total = 0;
  for (std::size_t k = 0; k < matrix.size * matrix.size; ++k) total += std::abs(matrix.entries[k]);
  if (!std::isfinite(total)) return false;
  // Entries near 1 keep the fourth powers in a sweep within range. The eigenvectors stay the same.
  const double scale = power_of_two(-binary_exponent(total));
  for (std::size_t k = 0; k < matrix.size * matrix.size; ++k) matrix.entries[k] *= scale;
  for (std::size_t k = 1; k + 1 < matrix.size; ++k) clear_column(matrix, k);
  return true;
}

std::size_t hessenberg_eigenvalues(BorderedMatrix a, std::complex<double>* values) {
  constexpr int kMostSweeps = 40;
  std::complex<double>* next = values;
  int sweeps = 0;
  for (std::size_t end = a.size; end > 0;) {
    const std::size_t last = end - 1;
    const std::size_t first = block_start(a, last);
    if (first + 1 >= last) {
      if (first == last) *next++ = a[last][last];
      if (first < last) next = solve_block(a, first, next);
      end = first;
      sweeps = 0;
    } else if (++sweeps > kMostSweeps) {
      return 0;
    } else if (sweeps % 10 == 0) {
      // An odd shift breaks a cycle.
      const double size = std::abs(a[last][last - 1]) + std::abs(a[last - 1][last - 2]);
      const double centre = a[last][last] + 0.75 * size;
      sweep(a, first, last, 2 * centre, centre * centre + 0.4375 * size * size);
    } else {
      sweep(a, first, last, a[last - 1][last - 1] + a[last][last],
            a[last - 1][last - 1] * a[last][last] - a[last - 1][last] * a[last][last - 1]);
    }
  }
  return static_cast<std::size_t>(next - values);
}

}  // namespace zerodim::core
