#include <algorithm>
#include <cmath>

#include "family/replay_program.hpp"

namespace zerodim::core {
namespace {

double magnitude(double x) { return std::abs(x); }
bool excludes_zero(double x) { return std::abs(x) > 0; }
double reciprocal(double x) { return 1 / x; }
double times(double a, double b) { return a * b; }
double minus_product(double start, double a, double b) { return start - a * b; }

/// `middle` came from one rounding. The factor and the floor cover the rounding and underflow of `radius`.
RealInterval rounded(double middle, double radius) {
  return {middle, (radius + 0x1p-53 * std::abs(middle)) * (1 + 0x1p-48) + 0x1p-500};
}

double magnitude(RealInterval x) { return std::abs(x.middle); }
bool excludes_zero(RealInterval x) { return magnitude(x) > 2 * x.radius; }

RealInterval reciprocal(RealInterval x) {
  return rounded(1 / x.middle, x.radius / magnitude(x) / (magnitude(x) - x.radius));
}

RealInterval times(RealInterval a, RealInterval b) {
  return rounded(a.middle * b.middle, magnitude(a) * b.radius + a.radius * (magnitude(b) + b.radius));
}

RealInterval minus_product(RealInterval start, RealInterval a, RealInterval b) {
  const RealInterval product = times(a, b);
  return rounded(start.middle - product.middle, start.radius + product.radius);
}

/// Gauss-Jordan elimination with the largest entry of each column as its pivot. It leaves the leading
/// columns, whose values are known, as they are.
template <class Number>
bool eliminate(const ReplayProgram::Stage& stage, Number* matrix) {
  const std::size_t width = stage.columns;
  Number* const end = matrix + stage.rows * width;
  for (std::size_t k = 0; k < stage.rank; ++k) {
    Number* const top = matrix + k * width;
    Number* best = top;
    for (Number* row = top + width; row != end; row += width) {
      best = magnitude(row[k]) > magnitude(best[k]) ? row : best;
    }
    if (!excludes_zero(best[k])) return false;
    const Number inverse = reciprocal(best[k]);
    best[k] = top[k];
    for (std::size_t j = k + 1; j < width; ++j) {
      const Number scaled = times(best[j], inverse);
      best[j] = top[j];
      top[j] = scaled;
    }
    for (Number* row = matrix; row != end; row += width) {
      if (row == top) continue;
      const Number factor = row[k];
      for (std::size_t j = k + 1; j < width; ++j) row[j] = minus_product(row[j], factor, top[j]);
    }
  }
  return true;
}

template <class Number>
bool run(const ReplayProgram& program, Number* registers) {
  registers[ReplayProgram::kZero] = Number{0};
  registers[ReplayProgram::kOne] = Number{1};
  const ReplayProgram::Difference* next = program.differences.data();
  const RegisterPair* pair = program.products.data();
  for (const ReplayProgram::Stage& stage : program.stages) {
    for (; next != program.differences.data() + stage.differences_end; ++next) {
      Number value = registers[next->start];
      for (const RegisterPair* end = program.products.data() + next->end; pair != end; ++pair) {
        value = minus_product(value, registers[pair->left], registers[pair->right]);
      }
      registers[next->target] = value;
    }
    if (!eliminate(stage, registers + stage.matrix)) return false;
  }
  return true;
}

}  // namespace

bool run_replay(const ReplayProgram& program, double* registers) { return run(program, registers); }
bool run_replay(const ReplayProgram& program, RealInterval* registers) { return run(program, registers); }

std::vector<double> signed_weights(const std::vector<double>& form) {
  std::vector<double> weights;
  for (const double weight : form) weights.insert(weights.end(), {weight, -weight});
  weights.insert(weights.end(), {1, -1});
  return weights;
}

void write_matrix(const ReplayProgram& program, const double* registers, const double* weights,
                  std::span<double> matrix) {
  std::fill(matrix.begin(), matrix.end(), 0);
  for (const ReplayProgram::Entry entry : program.entries) {
    matrix[entry.place] += registers[entry.value] * weights[entry.weight];
  }
}

}  // namespace zerodim::core
