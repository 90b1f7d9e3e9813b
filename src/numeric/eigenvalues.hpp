#pragma once

#include <complex>
#include <cstddef>
#include <vector>

#include "support/context.hpp"
#include "support/zero_buffer.hpp"

namespace zerodim::core {

/// Approximate eigenvalues and right eigenvectors. Of a real matrix's conjugate pairs, only one is listed.
class EigenPairs {
 public:
  /// Takes a square matrix by columns. Lists nothing if an entry is not finite or the iteration fails.
  /// Large matrices go to LAPACK if it fits into the memory. Neither it nor Eigen, which takes the others,
  /// can be interrupted.
  EigenPairs(ZeroBuffer<double> matrix, std::size_t size, const Context& context);
  EigenPairs(ZeroBuffer<std::complex<double>> matrix, std::size_t size, const Context& context);

  const std::vector<std::complex<double>>& values() const { return values_; }

  struct Vector {
    std::vector<std::complex<double>> entries;
    std::size_t best_entry = 0;  ///< The one with the least relative error: the largest after balancing.
  };
  Vector vector(std::size_t k) const;

 private:
  // These return false if LAPACK is not to be had, and have then left the matrix alone.
  bool solve_by_lapack(double* matrix, const Context& context);
  bool solve_by_lapack(std::complex<double>* matrix, const Context& context);
  void solve_by_eigen(const double* matrix, const Context& context);
  void solve_by_eigen(std::complex<double>* matrix, const Context& context);
  void keep_one_of_each_pair();

  std::vector<double> scales_;  // by which the matrix was balanced
  std::vector<std::complex<double>> values_;
  /// As LAPACK leaves them. For a real matrix, a pair's two columns are the parts of one vector.
  ZeroBuffer<double> vectors_;
  std::vector<std::size_t> real_columns_;  // for each value; empty for a complex matrix
};

}  // namespace zerodim::core
