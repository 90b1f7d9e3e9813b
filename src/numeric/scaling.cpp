#include "numeric/scaling.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

namespace zerodim::core {
namespace {

double rough_log2(const Gaussian& x) {
  const auto of = [](const Rational& part) {
    if (part.is_zero()) return -HUGE_VAL;
    return static_cast<double>(fmpz_bits(part.numerator())) -
           static_cast<double>(fmpz_bits(part.denominator()));
  };
  return std::max(of(x.re), of(x.im));
}

}  // namespace

std::vector<double> sizes_from_coefficients(const Equations& equations) {
  const auto n = static_cast<Eigen::Index>(equations.variable_count);
  // The identity pulls towards 1 the sizes that the equations leave open.
  Eigen::MatrixXd normal = 0.01 * Eigen::MatrixXd::Identity(n, n);
  Eigen::VectorXd right = Eigen::VectorXd::Zero(n);
  Eigen::VectorXd sum(n);
  for (const Poly& f : equations.polynomials) {
    sum.setZero();
    double log_sum = 0;
    for (const Term& term : f.terms()) {
      const double log = rough_log2(term.coefficient);
      log_sum += log;
      for (Eigen::Index a = 0; a < n; ++a) {
        const double exponent = term.monomial[a];
        if (exponent == 0) continue;
        sum[a] += exponent;
        right[a] -= exponent * log;
        for (Eigen::Index b = 0; b < n; ++b) normal(b, a) += exponent * term.monomial[b];
      }
    }
    // Each equation has a free factor, which takes out the means.
    for (Eigen::Index a = 0; a < n; ++a) {
      if (sum[a] == 0) continue;
      const double mean = sum[a] / static_cast<double>(f.terms().size());
      normal.col(a) -= mean * sum;
      right[a] += mean * log_sum;
    }
  }
  const Eigen::VectorXd logs = normal.ldlt().solve(right);
  std::vector<double> sizes;
  for (Eigen::Index a = 0; a < n; ++a) sizes.push_back(std::exp2(std::clamp(logs[a], -300.0, 300.0)));
  return sizes;
}

void update_sizes(std::span<const std::complex<double>> roots, std::vector<double>& sizes) {
  for (std::size_t variable = 0; variable < sizes.size(); ++variable) {
    std::vector<double> moduli;
    for (std::size_t k = variable; k < roots.size(); k += sizes.size()) {
      const double modulus = std::abs(roots[k]);
      if (std::isnormal(modulus) && modulus > 1e-14 * sizes[variable]) moduli.push_back(modulus);
    }
    if (moduli.empty()) continue;
    const auto middle = moduli.begin() + std::ssize(moduli) / 2;
    std::nth_element(moduli.begin(), middle, moduli.end());
    sizes[variable] = *middle;
  }
}

}  // namespace zerodim::core
