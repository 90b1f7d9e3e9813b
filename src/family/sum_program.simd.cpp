// Scalar code, compiled for each instruction set for the sake of the fused multiply-add.
#include "family/sum_program.hpp"

#include "support/simd_begin.hpp"

namespace zerodim::core {
namespace {

ZERODIM_INLINE double plus_product(double sum, double a, double b) {
  return kIsa == Isa::portable ? sum + a * b : __builtin_fma(a, b, sum);
}

/// The rounding error of `sum` = a + b.
ZERODIM_INLINE double lost(double a, double b, double sum) {
  const double part = sum - a;
  return (a - (sum - part)) + (b - part);
}

}  // namespace

template <>
void run_sums<kIsa>(const SumProgram& program, SumProgram::Range range, LongReal* registers) {
  const RegisterPair* pair = program.products.data() + program.start(range.first);
  for (std::size_t k = range.first; k < range.end; ++k) {
    const SumProgram::Sum sum = program.sums[k];
    double high = 0;
    double low = 0;
    double size = LongReal::kFloor;
    for (const RegisterPair* end = program.products.data() + sum.end; pair != end; ++pair) {
      const LongReal& a = registers[pair->left];
      const LongReal& b = registers[pair->right];
      const double product = a.high * b.high;
      const double rest = __builtin_fma(a.high, b.high, -product);
      const double total = high + product;
      low += plus_product(plus_product(rest, a.low, b.high), a.high, b.low) + lost(high, product, total);
      high = total;
      size = plus_product(size, a.size, b.size);
    }
    LongReal& result = registers[sum.target];
    result.high = high + low;
    result.low = lost(high, low, high + low);
    result.size = size;
  }
}

}  // namespace zerodim::core

#include "support/simd_end.hpp"
