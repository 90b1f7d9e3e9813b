#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/rational.hpp"
#include "support/isa.hpp"

namespace zerodim::core {

using Register = std::uint32_t;

struct RegisterPair {
  Register left;
  Register right;
};

/// A real number near high + low, with |low| <= u |high|. `size` is what the same computation gives on
/// absolute values, and the error is a known multiple of u^2 times it.
struct LongReal {
  /// Makes the errors of underflow far smaller than u^2 times any size.
  static constexpr double kFloor = 0x1p-800;
  /// The multiple for an input.
  static constexpr double kInputError = 16;

  LongReal() = default;
  explicit LongReal(double rounded, double rest = 0)
      : high(rounded), low(rest), size(std::abs(rounded) + kFloor) {}

  double high = 0;
  double low = 0;
  double size = kFloor;
};

/// Not finite if `x` is too large.
LongReal to_long_real(const Rational& x);

/// A straight-line program whose every instruction is a sum of products. The first registers are the
/// parameters of a family.
struct SumProgram {
  /// Its products end at `end`, and start where those of the sum before it end.
  struct Sum {
    Register target;
    std::uint32_t end;
  };
  /// Consecutive sums.
  struct Range {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  std::size_t start(std::size_t sum) const { return sum == 0 ? 0 : sums[sum - 1].end; }

  std::vector<LongReal> registers;  ///< As a run first finds them: the constants are in place.
  std::vector<Sum> sums;
  std::vector<RegisterPair> products;
  /// For each register, the error is at most this times its `size`.
  std::vector<double> errors;
};

template <Isa>
void run_sums(const SumProgram& program, SumProgram::Range range, LongReal* registers);

}  // namespace zerodim::core
