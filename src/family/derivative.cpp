#include "family/derivative.hpp"

#include <algorithm>
#include <cmath>

namespace zerodim::core {

Derivative::Derivative(const FamilyData& family, Isa isa)
    : family_(family),
      width_(family.unknowns() + family.system.parameters.size()),
      machine_(family.program, isa),
      monomials_(family.equations.plan.node_count()),
      adjoints_(family.program.registers.size()),
      matrix_(family.equations.plan.equation_count * width_),
      result_(family.system.variables.size() * family.system.parameters.size()) {}

const std::vector<std::complex<double>>& Derivative::at(std::span<const double> parameters,
                                                        std::span<const ShortDisc> root) {
  for (Register k = 0; k < parameters.size(); ++k) machine_[k] = LongReal(parameters[k]);
  machine_.run(family_.equations.sums);

  const EvaluationPlan& plan = family_.equations.plan;
  auto next = monomials_.begin();
  *next++ = 1;
  for (const ShortDisc& disc : root) *next++ = disc.centre;
  if (family_.is_complex()) *next++ = Complex(0, 1);
  for (const EvaluationPlan::Product product : plan.products) {
    *next++ = monomials_[product.left] * monomials_[product.right];
  }
  for (std::size_t f = 0; f < plan.equation_count; ++f) write_row(f);

  const std::size_t n = family_.unknowns();
  const double size = total_rate(0);
  for (std::size_t k = 0; k < n; ++k) eliminate(k);
  const double growth = size + total_rate(0);
  if (!std::isfinite(growth)) throw InputError("the root is singular to working precision, or too large");
  if (total_rate(n) > 0x1p-24 * growth) {
    throw InputError("the root has no derivative, since instances nearby do not have it");
  }
  for (std::size_t k = 0; k < root.size(); ++k) {
    std::transform(row(k) + n, row(k + 1), result_.data() + k * parameters.size(), std::negate<>());
  }
  return result_;
}

/// The derivatives by the parameters come from one backward sweep through the sums.
void Derivative::write_row(std::size_t equation) {
  const ParametricPolynomials& equations = family_.equations;
  const EvaluationPlan& plan = equations.plan;
  const double scale = machine_.scale_of(equations, equation);
  Complex* out = row(equation);
  for (std::size_t k = 0; k < plan.variable_count; ++k, ++out) {
    const std::size_t sum = plan.derivative(equation, k);
    *out = 0;
    for (std::size_t at = plan.starts[sum]; at < plan.starts[sum + 1]; ++at) {
      const EvaluationPlan::Summand summand = plan.summands[at];
      const double coefficient = machine_[equations.coefficients[summand.term]].high * scale;
      *out += coefficient * summand.factor * monomials_[summand.node];
    }
  }

  std::fill(adjoints_.begin(), adjoints_.end(), 0);
  for (std::size_t term = plan.starts[equation]; term < plan.starts[equation + 1]; ++term) {
    adjoints_[equations.coefficients[term]] += scale * monomials_[plan.summands[term].node];
  }
  const SumProgram& program = family_.program;
  for (std::size_t sum = equations.sums.end; sum-- > 0;) {
    const Complex adjoint = adjoints_[program.sums[sum].target];
    for (std::size_t at = program.start(sum); at < program.sums[sum].end && adjoint != 0.0; ++at) {
      const RegisterPair pair = program.products[at];
      adjoints_[pair.left] += adjoint * machine_[pair.right].high;
      adjoints_[pair.right] += adjoint * machine_[pair.left].high;
    }
  }
  std::copy_n(adjoints_.begin(), family_.system.parameters.size(), out);
}

/// One step of Gauss-Jordan elimination, over all the equations. A zero pivot leaves NaN.
void Derivative::eliminate(std::size_t column) {
  const std::size_t count = family_.equations.plan.equation_count;
  std::size_t best = column;
  for (std::size_t f = column; f < count; ++f) {
    if (std::norm(row(f)[column]) > std::norm(row(best)[column])) best = f;
  }
  Complex* top = row(column);
  if (best != column) std::swap_ranges(top, top + width_, row(best));
  const Complex inverse = 1.0 / top[column];
  for (std::size_t j = column; j < width_; ++j) top[j] *= inverse;
  for (std::size_t f = 0; f < count; ++f) {
    const Complex factor = row(f)[column];
    for (std::size_t j = column; j < width_ && f != column; ++j) row(f)[j] -= factor * top[j];
  }
}

/// The size of the columns of the parameters, from row `first` on.
double Derivative::total_rate(std::size_t first) {
  double total = 0;
  for (std::size_t f = first; f < family_.equations.plan.equation_count; ++f) {
    for (const Complex* x = row(f) + family_.unknowns(); x != row(f + 1); ++x) {
      total += std::abs(x->real()) + std::abs(x->imag());
    }
  }
  return total;
}

}  // namespace zerodim::core
