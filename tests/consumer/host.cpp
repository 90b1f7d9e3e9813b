// A simulation that uses Eigen itself, flushes subnormal numbers to zero, and may be built with -ffast-math
// and -march=native. None of that may change what zerodim proves.
#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <cstdlib>
#include <iostream>
#include <zerodim/family.hpp>
#include <zerodim/zerodim.hpp>

namespace {

void expect(bool holds, const char* claim) {
  if (holds) return;
  std::cerr << "failed: " << claim << '\n';
  std::exit(EXIT_FAILURE);
}

/// The very templates that zerodim instantiates, with this program's alignment.
void use_own_eigen() {
  const Eigen::MatrixXd matrix = Eigen::MatrixXd::Identity(9, 9) + Eigen::MatrixXd::Ones(9, 9);
  const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix);
  expect(std::abs(solver.eigenvalues().real().maxCoeff() - 10) < 1e-9, "the host's own eigenvalues");
  expect(std::abs(matrix.ldlt().solve(Eigen::VectorXd::Ones(9))[0] - 0.1) < 1e-9, "the host's own solve");
}

/// Mixed so that no equation gives a root away: x^2 = 2, y^2 = -3 or 5, and z^2 = 7.
void solve_to_many_digits() {
  const auto [x, y, z] = zerodim::variables("x", "y", "z");
  const zerodim::Polynomial f = x * x - 2;
  const zerodim::Polynomial g = (y * y + 3) * (y * y - 5);
  const zerodim::Polynomial h = z * z - 7;
  for (const int digits : {16, 25, 100}) {
    zerodim::Options options;
    options.digits = digits;
    const zerodim::Solution solution = solve(zerodim::System({f + h, g + x * f, f - 2 * h}), options);
    expect(solution.count == 16 && solution.roots.size() == 16, "16 roots");
    zerodim::Real::default_precision(300);
    for (std::size_t k = 0; k < 16; ++k) {
      const zerodim::Root& root = solution.roots[k];
      expect(root.is_real() == (k < 8), "8 real roots");
      const zerodim::Real error = abs(abs(root[2].real()) - sqrt(zerodim::Real(7)));
      expect(error <= root[2].radius(), "the disc holds the root");
      expect(std::abs(std::abs(root.vector()[0]) - std::sqrt(2.0)) < 1e-14, "the root as a vector");
    }
  }
}

/// The error bounds of these roots are subnormal.
void solve_near_underflow() {
  const zerodim::Solution solution = solve(zerodim::parse_system("x^2 = 2e-600; y = 1e-10 x"));
  expect(solution.roots.size() == 2, "two tiny roots");
  const zerodim::Disc& y = solution.roots[1][1];
  const zerodim::Real error = abs(y.real() - sqrt(zerodim::Real("2e-620")));
  expect(error <= y.radius(), "the disc holds the tiny root");
}

void solve_family() {
  zerodim::Workspace workspace(zerodim::Family(zerodim::parse_system("parameters a\nx^2 = a; y = 3x")));
  for (const double a : {2.0, 1e-7, 3e-300, 4e-320}) {
    const zerodim::Instance& instance = workspace.solve({a});
    expect(instance.size() == 2 && instance.real_size() == 2, "two real roots of an instance");
    // 4e-320 is 8096 times the least subnormal number, which MPFR would read here as zero.
    const zerodim::Real exact =
        a == 4e-320 ? zerodim::Real(ldexp(zerodim::Real(8096), -1074)) : zerodim::Real(a);
    const zerodim::Real error = abs(zerodim::Real(instance[1][1].real()) - 3 * sqrt(exact));
    expect(error <= instance[1].radius(1), "the disc holds the instance's root");
  }
}

void catch_an_error() {
  try {
    zerodim::parse_system("x = 1\ny = (");
  } catch (const zerodim::InputError& error) {
    return expect(error.line() == 2, "the line of an error");
  }
  expect(false, "bad input throws");
}

}  // namespace

int main() {
#if defined(__x86_64__)
  constexpr unsigned kFlushToZero = 0x8040;
  _mm_setcsr(_mm_getcsr() | kFlushToZero);
#endif
  use_own_eigen();
  solve_to_many_digits();
  solve_near_underflow();
  solve_family();
  catch_an_error();
#if defined(__x86_64__)
  expect((_mm_getcsr() & kFlushToZero) == kFlushToZero, "flush-to-zero stays on");
#endif
}
