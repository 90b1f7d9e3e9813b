#pragma once

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

#include "family/family_data.hpp"
#include "family/proved_roots.hpp"
#include "family/sum_machine.hpp"

namespace zerodim::core {

/// Solves J dx/dp = -dF/dp at a root, in floating point. It allocates nothing after construction.
class Derivative {
 public:
  /// `family` must outlive it.
  Derivative(const FamilyData& family, Isa isa);

  /// By rows, one for each variable. Throws `InputError` where there is no derivative.
  const std::vector<std::complex<double>>& at(std::span<const double> parameters,
                                              std::span<const ShortDisc> root);

 private:
  using Complex = std::complex<double>;

  Complex* row(std::size_t equation) { return matrix_.data() + equation * width_; }
  void write_row(std::size_t equation);
  void eliminate(std::size_t column);
  double total_rate(std::size_t first);

  const FamilyData& family_;
  std::size_t width_;
  SumMachine machine_;
  std::vector<Complex> monomials_;
  std::vector<Complex> adjoints_;
  /// [J | dF/dp], by rows.
  std::vector<Complex> matrix_;
  std::vector<Complex> result_;
};

}  // namespace zerodim::core
