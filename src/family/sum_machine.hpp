#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "family/parametric.hpp"
#include "family/power_of_two.hpp"
#include "numeric/float_system.hpp"

namespace zerodim::core {

/// The registers of a `SumProgram` for one instance.
class SumMachine {
 public:
  /// `program` must outlive it.
  SumMachine(const SumProgram& program, Isa isa)
      : program_(program), isa_(isa), registers_(program.registers) {}

  LongReal& operator[](Register at) { return registers_[at]; }
  const LongReal& operator[](Register at) const { return registers_[at]; }
  void run(SumProgram::Range range) {
    dispatch(isa_, [&]<Isa kIsa> { run_sums<kIsa>(program_, range, registers_.data()); });
  }

  /// A register times a power of two. The radius covers underflow.
  FloatCoefficient scaled(Register at, double scale) const {
    const LongReal& x = registers_[at];
    return {x.high * scale, x.low * scale, program_.errors[at] * x.size * scale + 0x1p-900};
  }

  /// The power of two that brings the coefficients of one of `polynomials` near 1.
  double scale_of(const ParametricPolynomials& polynomials, std::size_t index) const {
    double total = 0;
    for (std::size_t k = polynomials.plan.starts[index]; k < polynomials.plan.starts[index + 1]; ++k) {
      total += std::abs(registers_[polynomials.coefficients[k]].high);
    }
    return power_of_two(-binary_exponent(total));
  }

  /// Writes the coefficients of `polynomials`, each polynomial times `scale(its number)`.
  template <class Scale>
  void read(const ParametricPolynomials& polynomials, const Scale& scale, FloatCoefficient* out) const {
    for (std::size_t f = 0, k = 0; f < polynomials.plan.equation_count; ++f) {
      const double factor = scale(f);
      for (; k < polynomials.plan.starts[f + 1]; ++k) out[k] = scaled(polynomials.coefficients[k], factor);
    }
  }

 private:
  const SumProgram& program_;
  Isa isa_;
  std::vector<LongReal> registers_;
};

}  // namespace zerodim::core
