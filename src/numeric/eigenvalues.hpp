#pragma once

#include <complex>
#include <cstddef>
#include <vector>

#include "support/context.hpp"

namespace zerodim::core {

/// Approximate eigenvalues and right eigenvectors. Of a real matrix's conjugate pairs, only one is listed.
struct EigenPairs {
  std::vector<std::complex<double>> values;
  std::vector<std::complex<double>> vectors;  ///< One after another.
  /// The matrix was balanced by dividing row k and multiplying column k by `scales[k]`. So the errors in a
  /// vector's entries are in proportion to these.
  std::vector<double> scales;
};

/// Takes a square matrix by columns. Lists nothing if an entry is not finite or the iteration fails.
/// Large matrices go to LAPACK, which cannot be interrupted.
EigenPairs eigenpairs(std::vector<double> matrix, std::size_t size, const Context& context);
EigenPairs eigenpairs(std::vector<std::complex<double>> matrix, std::size_t size, const Context& context);

}  // namespace zerodim::core
