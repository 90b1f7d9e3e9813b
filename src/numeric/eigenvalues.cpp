#include "numeric/eigenvalues.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "numeric/lapack.hpp"

using Complex = std::complex<double>;

namespace zerodim::core {
namespace {

/// Up to here Eigen is as fast as LAPACK.
constexpr std::size_t kSmall = 40;

double one_norm(Complex x) { return std::abs(x.real()) + std::abs(x.imag()); }
double one_norm(double x) { return std::abs(x); }

/// Osborne's balancing by powers of two. All indices move at once, so that the matrix is read in order and
/// in parallel, and by less than full steps, or they would overshoot.
template <class Scalar>
class Balancer {
 public:
  Balancer(Scalar* matrix, std::size_t size)
      : matrix_(matrix),
        size_(size),
        parts_(size < 128 ? 1 : 8),
        factors_(size, 1.0),
        inverses_(size, 1.0),
        row_sums_(parts_ * size),
        column_sums_(size) {}

  /// Row k ends up divided by scale k, and column k multiplied. Returns nothing if an entry is not finite,
  /// for which LAPACK would end the process.
  std::vector<double> run(const Context& context) {
    constexpr int kMostSweeps = 60;
    std::vector<double> scales(size_, 1.0);
    for (int sweep = 0;; ++sweep) {
      context.parallel_for(parts_, [&](std::size_t part) { scale_and_sum(part); });
      bool changed = false;
      for (std::size_t k = 0; k < size_; ++k) {
        if (!std::isfinite(column_sums_[k] + one_norm(matrix_[k * size_ + k]))) return {};
        const int exponent = sweep < kMostSweeps ? step(k) : 0;
        factors_[k] = std::ldexp(1.0, exponent);
        inverses_[k] = 1 / factors_[k];
        scales[k] *= factors_[k];
        changed = changed || exponent != 0;
      }
      if (!changed) return scales;
    }
  }

 private:
  void scale_and_sum(std::size_t part) {
    double* row_sums = &row_sums_[part * size_];
    std::fill_n(row_sums, size_, 0.0);
    for (std::size_t c = part * size_ / parts_; c < (part + 1) * size_ / parts_; ++c) {
      Scalar* column = matrix_ + c * size_;
      const Scalar diagonal = std::exchange(column[c], 0.0);
      const double factor = factors_[c];
      double sum = 0;
      for (std::size_t r = 0; r < size_; ++r) {
        column[r] *= factor * inverses_[r];
        row_sums[r] += one_norm(column[r]);
        sum += one_norm(column[r]);
      }
      column_sums_[c] = sum;
      column[c] = diagonal;
    }
  }

  int step(std::size_t k) const {
    double row_sum = 0;
    for (std::size_t part = 0; part < parts_; ++part) row_sum += row_sums_[part * size_ + k];
    if (!std::isnormal(row_sum) || !std::isnormal(column_sums_[k])) return 0;
    return (std::ilogb(row_sum) - std::ilogb(column_sums_[k])) / 3;
  }

  Scalar* matrix_;
  std::size_t size_;
  std::size_t parts_;
  std::vector<double> factors_;
  std::vector<double> inverses_;
  std::vector<double> row_sums_;  // one set for each part
  std::vector<double> column_sums_;
};

template <class Scalar>
double matrix_bytes(std::size_t size) {
  return static_cast<double>(size * size * sizeof(Scalar));
}

/// LAPACK's workspace is some dozens of columns, and it touches about as much of its buffer.
template <class Scalar>
double lapack_workspace_bytes(std::size_t size) {
  return static_cast<double>(512 * size * sizeof(Scalar));
}

/// Calls `routine(work, length, info)` to ask for the size of its workspace, and again with it.
template <class Scalar, class Routine>
bool run_lapack(Routine&& routine) {
  int length = -1;
  int info = 0;
  Scalar wanted = 0;
  routine(&wanted, &length, &info);
  length = static_cast<int>(std::real(wanted));
  ZeroBuffer<Scalar> work(static_cast<std::size_t>(length));
  routine(work.data(), &length, &info);
  return info == 0;
}

}  // namespace

EigenPairs::EigenPairs(ZeroBuffer<double> matrix, std::size_t size, const Context& context)
    : scales_(Balancer(matrix.data(), size).run(context)) {
  if (scales_.empty()) return;
  context.require_memory(matrix_bytes<double>(size) + lapack_workspace_bytes<double>(size),
                         "the eigenvectors");
  vectors_ = ZeroBuffer<double>(size * size);
  if (size <= kSmall || !solve_by_lapack(matrix.data(), context)) solve_by_eigen(matrix.data(), context);
  keep_one_of_each_pair();
}

EigenPairs::EigenPairs(ZeroBuffer<Complex> matrix, std::size_t size, const Context& context)
    : scales_(Balancer(matrix.data(), size).run(context)) {
  if (scales_.empty()) return;
  context.require_memory(matrix_bytes<Complex>(size) + lapack_workspace_bytes<Complex>(size),
                         "the eigenvectors");
  values_.resize(size);
  vectors_ = ZeroBuffer<double>(2 * size * size);
  if (size <= kSmall || !solve_by_lapack(matrix.data(), context)) solve_by_eigen(matrix.data(), context);
}

bool EigenPairs::solve_by_lapack(double* matrix, const Context& context) {
  const std::size_t size = scales_.size();
  const Lapack lapack(lapack_workspace_bytes<double>(size), context);
  if (!lapack.is_usable()) return false;
  const auto n = static_cast<int>(size);
  std::vector<double> real(size);
  std::vector<double> imaginary(size);
  const auto routine = [&](double* work, const int* length, int* info) {
    lapack.routines().dgeev("N", "V", &n, matrix, &n, real.data(), imaginary.data(), nullptr, &n,
                            vectors_.data(), &n, work, length, info, 1, 1);
  };
  if (run_lapack<double>(routine)) {
    for (std::size_t k = 0; k < size; ++k) values_.emplace_back(real[k], imaginary[k]);
  }
  return true;
}

bool EigenPairs::solve_by_lapack(Complex* matrix, const Context& context) {
  const std::size_t size = scales_.size();
  const Lapack lapack(lapack_workspace_bytes<Complex>(size), context);
  if (!lapack.is_usable()) return false;
  const auto n = static_cast<int>(size);
  std::vector<double> real_work(2 * size);
  const auto routine = [&](Complex* work, const int* length, int* info) {
    lapack.routines().zgeev("N", "V", &n, matrix, &n, values_.data(), nullptr, &n,
                            reinterpret_cast<Complex*>(vectors_.data()), &n, work, length, real_work.data(),
                            info, 1, 1);
  };
  if (!run_lapack<Complex>(routine)) values_.clear();
  return true;
}

void EigenPairs::solve_by_eigen(const double* matrix, const Context& context) {
  const std::size_t size = scales_.size();
  // Eigen holds the Hessenberg form, and two copies each of the Schur form and of its vectors.
  context.require_memory(6 * matrix_bytes<double>(size), "the eigenvectors");
  const auto n = static_cast<int>(size);
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(Eigen::MatrixXd::Map(matrix, n, n));
  if (solver.info() != Eigen::Success) return;
  values_.assign(solver.eigenvalues().data(), solver.eigenvalues().data() + size);
  Eigen::MatrixXd::Map(vectors_.data(), n, n) = solver.pseudoEigenvectors();
}

void EigenPairs::solve_by_eigen(Complex* matrix, const Context& context) {
  const std::size_t size = scales_.size();
  context.require_memory(6 * matrix_bytes<Complex>(size), "the eigenvectors");
  // Unlike its real solver, this one does not guard against overflow by scaling.
  double largest = std::numeric_limits<double>::min();
  for (std::size_t k = 0; k < size * size; ++k) largest = std::max(largest, one_norm(matrix[k]));
  for (std::size_t k = 0; k < size * size; ++k) matrix[k] /= largest;
  const auto n = static_cast<int>(size);
  const Eigen::ComplexEigenSolver<Eigen::MatrixXcd> solver(Eigen::MatrixXcd::Map(matrix, n, n));
  if (solver.info() != Eigen::Success) return values_.clear();
  for (int k = 0; k < n; ++k) values_[k] = largest * solver.eigenvalues()[k];
  std::copy_n(solver.eigenvectors().data(), size * size, reinterpret_cast<Complex*>(vectors_.data()));
}

void EigenPairs::keep_one_of_each_pair() {
  for (std::size_t k = 0; k < values_.size(); k += values_[k].imag() == 0 ? 1 : 2) real_columns_.push_back(k);
  for (std::size_t k = 0; k < real_columns_.size(); ++k) values_[k] = values_[real_columns_[k]];
  values_.resize(real_columns_.size());
}

EigenPairs::Vector EigenPairs::vector(std::size_t k) const {
  const std::size_t size = scales_.size();
  const auto balanced = [&](std::size_t r) -> Complex {
    if (real_columns_.empty()) return {vectors_[2 * (k * size + r)], vectors_[2 * (k * size + r) + 1]};
    const std::size_t at = real_columns_[k] * size + r;
    return {vectors_[at], values_[k].imag() == 0 || at + size >= size * size ? 0 : vectors_[at + size]};
  };
  Vector result{std::vector<Complex>(size)};
  double largest = 0;
  for (std::size_t r = 0; r < size; ++r) {
    const Complex entry = balanced(r);
    result.entries[r] = entry * scales_[r];
    if (one_norm(entry) <= largest) continue;
    largest = one_norm(entry);
    result.best_entry = r;
  }
  return result;
}

}  // namespace zerodim::core
