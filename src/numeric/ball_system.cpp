#include "numeric/ball_system.hpp"

#include <algorithm>
#include <limits>

namespace zerodim::core {
namespace {

/// Appends the coefficients times their common denominator and a power of two, which makes them exact.
void append_exact(BallVector& balls, const Poly& f, const Context& context) {
  Integer denominator;
  fmpz_one(denominator.get());
  for (const Term& term : f.terms()) {
    fmpz_lcm(denominator.get(), denominator.get(), term.coefficient.re.denominator());
    fmpz_lcm(denominator.get(), denominator.get(), term.coefficient.im.denominator());
    context.check();
  }
  context.require_memory(static_cast<double>(fmpz_bits(denominator.get()) + 1024) * f.terms().size(),
                         "the coefficients");
  const std::size_t first = balls.size();
  flint_bitcnt_t longest = 0;
  Integer whole;
  const auto set_part = [&](arb_struct* part, const Rational& x) {
    fmpz_divexact(whole.get(), denominator.get(), x.denominator());
    fmpz_mul(whole.get(), whole.get(), x.numerator());
    longest = std::max(longest, fmpz_bits(whole.get()));
    arb_set_fmpz(part, whole.get());
  };
  for (const Term& term : f.terms()) {
    acb_struct* ball = balls.emplace_back().get();
    set_part(acb_realref(ball), term.coefficient.re);
    set_part(acb_imagref(ball), term.coefficient.im);
  }
  for (std::size_t k = first; k < balls.size(); ++k) {
    acb_mul_2exp_si(balls[k].get(), balls[k].get(), -static_cast<slong>(longest));
  }
}

/// The binary exponent of the largest entry.
double column_size(const BallMatrix& matrix, std::size_t column) {
  double largest = -std::numeric_limits<double>::infinity();
  Magnitude size;
  for (slong row = 0; row < acb_mat_nrows(matrix.get()); ++row) {
    acb_get_mag(size.get(), matrix(row, column));
    if (mag_is_zero(size.get()) == 0) largest = std::max(largest, static_cast<double>(binary_exponent(size)));
  }
  return largest;
}

}  // namespace

BallSystem::BallSystem(const Equations& equations, const Context& context)
    : context_(context),
      plan_(equations),
      real_(equations.is_real()),
      jacobian_nodes_(plan_.first_product()) {
  context.require_memory(static_cast<double>(plan_.summands.size() * sizeof(Ball)), "the derivatives");
  coefficients_.reserve(plan_.summands.size());
  for (const Poly& f : equations.polynomials) append_exact(coefficients_, f, context);
  for (std::size_t k = plan_.term_count(); k < plan_.summands.size(); ++k) {
    const EvaluationPlan::Summand summand = plan_.summands[k];
    const acb_struct* coefficient = coefficients_[summand.term].get();
    acb_mul_ui(coefficients_.emplace_back().get(), coefficient, summand.factor, acb_bits(coefficient) + 32);
    jacobian_nodes_ = std::max<std::size_t>(jacobian_nodes_, summand.node + 1);
  }
}

void BallSystem::evaluate(BallMatrix& result, std::size_t first, std::size_t node_count,
                          const BallVector& box, long precision) const {
  const std::size_t n = variable_count();
  context_.require_memory(
      static_cast<double>(node_count + 4 * n * n) * (static_cast<double>(precision) / 4 + 96),
      "Newton's method");
  BallVector nodes(node_count);
  acb_one(nodes[0].get());
  for (std::size_t k = 0; k < n; ++k) acb_set_round(nodes[1 + k].get(), box[k].get(), precision);
  const std::size_t polling = precision > 10000 ? 1 : 1024;
  for (std::size_t node = plan_.first_product(); node < node_count; ++node) {
    if (node % polling == 0) context_.check();
    const EvaluationPlan::Product product = plan_.products[node - plan_.first_product()];
    acb_mul(nodes[node].get(), nodes[product.left].get(), nodes[product.right].get(), precision);
  }

  // Shallow copies, which line the monomials up for the dot product.
  std::vector<acb_struct> gathered;
  std::size_t sum = first;
  for (slong row = 0; row < acb_mat_nrows(result.get()); ++row) {
    context_.check();
    for (slong column = 0; column < acb_mat_ncols(result.get()); ++column, ++sum) {
      gathered.clear();
      for (std::size_t k = plan_.starts[sum]; k < plan_.starts[sum + 1]; ++k) {
        gathered.push_back(*nodes[plan_.summands[k].node].get());
      }
      if (gathered.empty()) continue;
      acb_dot(result(row, column), nullptr, 0, coefficients_[plan_.starts[sum]].get(), 1, gathered.data(), 1,
              static_cast<slong>(gathered.size()), precision);
    }
  }
}

BallMatrix BallSystem::values(const BallVector& box, long precision) const {
  BallMatrix result(plan_.equation_count, 1);
  evaluate(result, 0, plan_.node_count(), box, precision);
  return result;
}

BallMatrix BallSystem::jacobian(const BallVector& box, long precision) const {
  BallMatrix result(plan_.equation_count, plan_.variable_count);
  evaluate(result, plan_.derivative(0, 0), jacobian_nodes_, box, precision);
  return result;
}

NewtonStep newton_step(const BallSystem& system, BallVector& point, long precision, long linear_precision) {
  const std::size_t n = point.size();
  BallMatrix residual = system.values(point, precision);
  // The second column shows what the rounding errors of the residual do to the step. Its factors keep
  // equal errors from cancelling.
  BallMatrix right(n, 2);
  for (std::size_t k = 0; k < n; ++k) {
    Magnitude error;
    mag_add(error.get(), arb_radref(acb_realref(residual(k, 0))), arb_radref(acb_imagref(residual(k, 0))));
    arf_set_mag(arb_midref(acb_realref(right(k, 1))), error.get());
    acb_mul_si(right(k, 1), right(k, 1), (k % 2 == 0 ? 1 : -1) * static_cast<slong>(2 + k % 5), 64);
    acb_swap(right(k, 0), residual(k, 0));
  }
  const BallMatrix jacobian = system.jacobian(point, linear_precision);
  BallMatrix step(n, 2);
  if (acb_mat_approx_solve(step.get(), jacobian.get(), right.get(), linear_precision) == 0) return {true};

  acb_mat_get_mid(step.get(), step.get());
  for (std::size_t k = 0; k < n; ++k) {
    acb_sub(point[k].get(), point[k].get(), step(k, 0), precision);
    acb_get_mid(point[k].get(), point[k].get());
  }
  const double size = column_size(step, 0);
  return {false, size <= column_size(step, 1), size};
}

BallVector midpoints(const BallVector& box) {
  BallVector point(box.size());
  for (std::size_t k = 0; k < box.size(); ++k) acb_get_mid(point[k].get(), box[k].get());
  return point;
}

}  // namespace zerodim::core
