#include "family/candidates.hpp"

#include <algorithm>
#include <cmath>

#include "family/small_eigen.hpp"
#include "support/random.hpp"

namespace zerodim::core {

Candidates::Candidates(const ReplayProgram& program, Isa isa)
    : program_(program),
      isa_(isa),
      registers_(program.register_count),
      matrix_((program.size + 2 * (program.variable_count + 1)) * program.size),
      spoilt_(program.size * program.size),
      scratch_(read_points_scratch(program.size)),
      values_(program.size),
      points_(program.size * program.variable_count) {
  Random random(1);
  std::vector<double> form(program.variable_count);
  while (forms_.size() < kForms) {
    for (double& weight : form) {
      const double x = random.symmetric();
      weight = x + std::copysign(0.5, x);
    }
    forms_.push_back(signed_weights(form));
  }
}

bool Candidates::replay(std::span<const FloatCoefficient> coefficients) {
  std::transform(coefficients.begin(), coefficients.end(), registers_.begin() + ReplayProgram::kInputs,
                 [](const FloatCoefficient& x) { return x.high.real(); });
  return run_replay(program_, registers_.data());
}

std::span<std::complex<double>> Candidates::find(std::size_t form) {
  const std::size_t size = program_.size;
  write_matrix(program_, registers_.data(), forms_[form].data(), matrix_);
  const BorderedMatrix matrix{matrix_.data(), size, matrix_.size() / size};
  if (!reduce_to_hessenberg(matrix)) return {};
  std::copy_n(matrix_.begin(), spoilt_.size(), spoilt_.begin());
  const std::size_t count = hessenberg_eigenvalues({spoilt_.data(), size, size}, values_.data());
  dispatch(isa_, [&]<Isa kIsa> {
    read_points<kIsa>(matrix, std::span(values_).first(count), points_.data(), scratch_.data());
  });
  return std::span(points_).first(count * program_.variable_count);
}

}  // namespace zerodim::core
