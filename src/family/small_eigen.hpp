// The eigen step of a family. Unlike a library's solver it allocates nothing, accumulates no transformation
// and forms no whole eigenvector, since only the coordinates of the roots are wanted.
#pragma once

#include <complex>
#include <cstddef>
#include <span>

#include "support/isa.hpp"

namespace zerodim::core {

/// A square matrix by rows, followed by more rows that are linear functions of its eigenvectors.
struct BorderedMatrix {
  double* entries;
  std::size_t size;
  std::size_t rows;

  double* operator[](std::size_t row) const { return entries + row * size; }
};

/// Balances the square part, and brings it to upper Hessenberg form. The further rows follow the change of
/// basis. False if an entry is not finite.
bool reduce_to_hessenberg(BorderedMatrix matrix);

/// Francis's double-shift QR iteration, which spoils the matrix. Writes the real eigenvalues and one of each
/// conjugate pair, and returns their number, or 0 if it does not converge.
std::size_t hessenberg_eigenvalues(BorderedMatrix matrix, std::complex<double>* values);

/// For each eigenvalue, takes an eigenvector by inverse iteration. Each half of the further rows gives the
/// homogeneous coordinates of a point from it, the denominator last. Writes the point of the half that loses
/// fewer digits: in a large root's eigenvector, the entry for 1 drowns in the others.
template <Isa>
void read_points(BorderedMatrix hessenberg, std::span<const std::complex<double>> values,
                 std::complex<double>* points, double* scratch);

/// The doubles of scratch space that `read_points` takes, with any instruction set.
inline std::size_t read_points_scratch(std::size_t size) { return 16 * (size * size + 2 * size + 1); }

}  // namespace zerodim::core
