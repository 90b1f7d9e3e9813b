#include "numeric/eigenvalues.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>
#include <utility>

using Complex = std::complex<double>;

// The last two arguments are the lengths that Fortran passes for the two strings.
extern "C" {
void dgeev_(const char* left, const char* right, const int* n, double* a, const int* lda, double* real,
            double* imaginary, double* vl, const int* ldvl, double* vr, const int* ldvr, double* work,
            const int* lwork, int* info, std::size_t, std::size_t);
void zgeev_(const char* left, const char* right, const int* n, Complex* a, const int* lda, Complex* values,
            Complex* vl, const int* ldvl, Complex* vr, const int* ldvr, Complex* work, const int* lwork,
            double* rwork, int* info, std::size_t, std::size_t);
}

namespace zerodim::core {
namespace {

/// Up to here Eigen is as fast as LAPACK.
constexpr std::size_t kSmall = 40;

/// Osborne's iteration, by powers of two. Returns nothing for entries that are not finite.
template <class Scalar>
std::vector<double> balance(std::vector<Scalar>& matrix, std::size_t size, const Context& context) {
  std::vector<double> scales(size, 1.0);
  std::vector<double> row_sums(size);
  std::vector<double> column_sums(size);
  std::vector<double> factors(size);
  // All indices move at once, which reads the matrix in order, and so by half steps, or they would overshoot.
  for (int sweep = 0; sweep < 60; ++sweep) {
    context.check();
    std::fill(row_sums.begin(), row_sums.end(), 0.0);
    for (std::size_t c = 0; c < size; ++c) {
      const Scalar* column = &matrix[c * size];
      const Scalar diagonal = std::exchange(matrix[c * size + c], 0.0);
      double sum = 0;
      for (std::size_t r = 0; r < size; ++r) {
        const double entry = std::abs(std::real(column[r])) + std::abs(std::imag(column[r]));
        row_sums[r] += entry;
        sum += entry;
      }
      matrix[c * size + c] = diagonal;
      column_sums[c] = sum;
      if (!std::isfinite(sum + std::abs(diagonal))) return {};
    }
    bool changed = false;
    for (std::size_t k = 0; k < size; ++k) {
      const bool coupled = std::isnormal(row_sums[k]) && std::isnormal(column_sums[k]);
      const int exponent = coupled ? (std::ilogb(row_sums[k]) - std::ilogb(column_sums[k])) / 3 : 0;
      factors[k] = std::ldexp(1.0, exponent);
      scales[k] *= factors[k];
      row_sums[k] = 1 / factors[k];
      changed = changed || exponent != 0;
    }
    if (!changed) break;
    for (std::size_t c = 0; c < size; ++c) {
      for (std::size_t r = 0; r < size; ++r) matrix[c * size + r] *= factors[c] * row_sums[r];
    }
  }
  const auto is_finite = [](Scalar x) { return std::isfinite(std::real(x) + std::imag(x)); };
  if (!std::all_of(matrix.begin(), matrix.end(), is_finite)) return {};  // LAPACK would end the process
  return scales;
}

void require_lapack_memory(std::size_t size, const Context& context) {
  // OpenBLAS waits for ever if it cannot map its buffer.
  constexpr double kBlasBuffer = 160e6;
  context.require_memory(kBlasBuffer + 3.0 * sizeof(Complex) * static_cast<double>(size * size),
                         "the eigenvectors");
}

/// From LAPACK's layout, in which a pair's two columns are the real and the imaginary part of one vector.
void add_real_pairs(const Complex* values, const double* vectors, std::size_t size, EigenPairs& pairs) {
  pairs.vectors.reserve(size * size);
  for (std::size_t k = 0; k < size; ++k) {
    const bool is_pair = values[k].imag() != 0;
    pairs.values.push_back(values[k]);
    const double* column = vectors + k * size;
    for (std::size_t r = 0; r < size; ++r) {
      pairs.vectors.emplace_back(column[r] * pairs.scales[r],
                                 is_pair ? column[size + r] * pairs.scales[r] : 0);
    }
    if (is_pair) ++k;
  }
}

}  // namespace

EigenPairs eigenpairs(std::vector<double> matrix, std::size_t size, const Context& context) {
  EigenPairs pairs{{}, {}, balance(matrix, size, context)};
  if (pairs.scales.empty()) return pairs;
  const auto n = static_cast<int>(size);
  if (size <= kSmall) {
    const Eigen::EigenSolver<Eigen::MatrixXd> solver(Eigen::MatrixXd::Map(matrix.data(), n, n));
    if (solver.info() == Eigen::Success)
      add_real_pairs(solver.eigenvalues().data(), solver.pseudoEigenvectors().data(), size, pairs);
    return pairs;
  }
  require_lapack_memory(size, context);
  std::vector<double> real(size);
  std::vector<double> imaginary(size);
  std::vector<double> vectors(size * size);
  std::vector<double> work(1);
  int info = 0;
  for (const bool is_query : {true, false}) {
    const Context::Stage stage(context, "LAPACK");
    const int length = is_query ? -1 : static_cast<int>(work.size());
    dgeev_("N", "V", &n, matrix.data(), &n, real.data(), imaginary.data(), nullptr, &n, vectors.data(), &n,
           work.data(), &length, &info, 1, 1);
    if (is_query) work.resize(static_cast<std::size_t>(work[0]));
  }
  if (info != 0) return pairs;
  matrix = std::vector<double>();
  std::vector<Complex> values(size);
  for (std::size_t k = 0; k < size; ++k) values[k] = {real[k], imaginary[k]};
  add_real_pairs(values.data(), vectors.data(), size, pairs);
  return pairs;
}

EigenPairs eigenpairs(std::vector<Complex> matrix, std::size_t size, const Context& context) {
  EigenPairs pairs{{}, {}, balance(matrix, size, context)};
  if (pairs.scales.empty()) return pairs;
  require_lapack_memory(size, context);
  const auto n = static_cast<int>(size);
  std::vector<Complex> values(size);
  std::vector<Complex> vectors(size * size);
  std::vector<Complex> work(1);
  std::vector<double> real_work(2 * size);
  int info = 0;
  for (const bool is_query : {true, false}) {
    const Context::Stage stage(context, "LAPACK");
    const int length = is_query ? -1 : static_cast<int>(work.size());
    zgeev_("N", "V", &n, matrix.data(), &n, values.data(), nullptr, &n, vectors.data(), &n, work.data(),
           &length, real_work.data(), &info, 1, 1);
    if (is_query) work.resize(static_cast<std::size_t>(work[0].real()));
  }
  if (info != 0) return pairs;
  for (std::size_t k = 0; k < vectors.size(); ++k) vectors[k] *= pairs.scales[k % size];
  return {std::move(values), std::move(vectors), std::move(pairs.scales)};
}

}  // namespace zerodim::core
