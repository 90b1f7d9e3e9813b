#pragma once

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

#include "family/replay_program.hpp"
#include "numeric/float_system.hpp"

namespace zerodim::core {

/// Approximates the roots of an instance. Nothing here is trusted, and nothing allocates after construction.
class Candidates {
 public:
  static constexpr std::size_t kForms = 4;

  /// `program` must outlive it.
  Candidates(const ReplayProgram& program, Isa isa);

  /// False if a pivot vanishes.
  bool replay(std::span<const FloatCoefficient> coefficients);
  /// The real roots and one of each conjugate pair, one after another, from the eigenvectors of linear form
  /// number `form`. It is empty if that fails.
  std::span<std::complex<double>> find(std::size_t form);

 private:
  const ReplayProgram& program_;
  Isa isa_;
  std::vector<std::vector<double>> forms_;
  std::vector<double> registers_;
  std::vector<double> matrix_;
  std::vector<double> spoilt_;
  std::vector<double> scratch_;
  std::vector<std::complex<double>> values_;
  std::vector<std::complex<double>> points_;
};

}  // namespace zerodim::core
