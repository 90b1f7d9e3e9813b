// In-process timings for run.py. Prints the seconds of one repetition, the best of several batches.
#include <mpfr.h>

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <functional>
#include <string>
#include <vector>

#include "zerodim/zerodim.hpp"

extern "C" void dgeev_(const char* left, const char* right, const int* n, double* a, const int* lda,
                       double* real, double* imaginary, double* vl, const int* ldvl, double* vr,
                       const int* ldvr, double* work, const int* lwork, int* info, std::size_t, std::size_t);

namespace {

double best_seconds(const std::function<void()>& work) {
  using Clock = std::chrono::steady_clock;
  const auto since = [](Clock::time_point start) {
    return std::chrono::duration<double>(Clock::now() - start).count();
  };
  double best = 1e300;
  for (const auto begin = Clock::now(); since(begin) < 1;) {
    const auto start = Clock::now();
    int count = 0;
    for (; since(start) < 0.02; ++count) work();
    best = std::min(best, since(start) / count);
  }
  return best;
}

double eigen_seconds(int size) {
  // Several matrices, since the number of iterations varies.
  std::vector<Eigen::MatrixXd> matrices(16);
  for (Eigen::MatrixXd& matrix : matrices) matrix = Eigen::MatrixXd::Random(size, size);
  Eigen::EigenSolver<Eigen::MatrixXd> solver(size);
  const auto all = [&] {
    for (const Eigen::MatrixXd& matrix : matrices) solver.compute(matrix);
  };
  return best_seconds(all) / static_cast<double>(matrices.size());
}

double lapack_seconds(int size) {
  const Eigen::MatrixXd original = Eigen::MatrixXd::Random(size, size);
  Eigen::MatrixXd vectors(size, size);
  Eigen::VectorXd real(size);
  Eigen::VectorXd imaginary(size);
  const int length = 200 * size + 5000;
  Eigen::VectorXd work(length);
  return best_seconds([&] {
    Eigen::MatrixXd matrix = original;
    int info = 0;
    dgeev_("N", "V", &size, matrix.data(), &size, real.data(), imaginary.data(), nullptr, &size,
           vectors.data(), &size, work.data(), &length, &info, 1, 1);
  });
}

double multiplication_seconds(int digits) {
  constexpr int kBatch = 100;
  mpfr_t a;
  mpfr_t b;
  mpfr_t product;
  mpfr_inits2(static_cast<mpfr_prec_t>(digits * 3.3220), a, b, product, static_cast<mpfr_ptr>(nullptr));
  mpfr_sqrt_ui(a, 2, MPFR_RNDN);
  mpfr_sqrt_ui(b, 3, MPFR_RNDN);
  const double seconds = best_seconds([&] {
    for (int k = 0; k < kBatch; ++k) mpfr_mul(product, a, b, MPFR_RNDN);
  });
  mpfr_clears(a, b, product, static_cast<mpfr_ptr>(nullptr));
  return seconds / kBatch;
}

double solve_seconds(const std::string& file, int digits) {
  const zerodim::System system = zerodim::read_system(file);
  zerodim::Options options;
  options.digits = digits;
  return best_seconds([&] {
    if (zerodim::solve(system, options).status != zerodim::Status::solved) throw zerodim::Error("not solved");
  });
}

}  // namespace

int main(int argc, char** argv) {
  const std::string what = argc > 2 ? argv[1] : "";
  double seconds = 0;
  if (what == "eigen") {
    seconds = eigen_seconds(std::stoi(argv[2]));
  } else if (what == "lapack") {
    seconds = lapack_seconds(std::stoi(argv[2]));
  } else if (what == "multiply") {
    seconds = multiplication_seconds(std::stoi(argv[2]));
  } else if (what == "solve" && argc == 4) {
    seconds = solve_seconds(argv[2], std::stoi(argv[3]));
  } else {
    std::fputs("usage: reference eigen SIZE | lapack SIZE | multiply DIGITS | solve FILE DIGITS\n", stderr);
    return 2;
  }
  std::printf("%.9g\n", seconds);
}
