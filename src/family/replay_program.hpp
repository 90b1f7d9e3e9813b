#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "family/sum_program.hpp"
#include "groebner/trace.hpp"
#include "quotient/staircase.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// A trace and the border normal forms, unrolled into instructions on one array of numbers. It leads from
/// the coefficients of an instance to its multiplication matrices.
struct ReplayProgram {
  static constexpr Register kZero = 0;
  static constexpr Register kOne = 1;
  /// The coefficients of the equations start here, in the order of their terms.
  static constexpr Register kInputs = 2;

  /// target = start - the sum of the products, which end at `end` and follow those of the one before.
  struct Difference {
    Register target;
    Register start;
    std::uint32_t end;
  };
  /// Runs the differences up to `differences_end`. Then it brings the matrix that they filled, stored by
  /// rows from `matrix` on, to reduced echelon form. Its first `rank` columns are the leading ones.
  struct Stage {
    std::uint32_t differences_end = 0;
    Register matrix = 0;
    std::uint32_t rows = 0;
    std::uint32_t columns = 0;
    std::uint32_t rank = 0;
  };
  /// `place` of the result gets `value` times entry `weight` of the signed weights: see `write_matrix`.
  struct Entry {
    std::uint32_t place;
    Register value;
    std::uint32_t weight;
  };

  std::size_t variable_count = 0;
  std::size_t size = 0;  ///< The number of roots.
  std::size_t register_count = 0;
  std::vector<Difference> differences;
  std::vector<RegisterPair> products;
  std::vector<Stage> stages;
  std::vector<Entry> entries;
  /// Whether it leaves out an entry that vanished modulo the primes, but not for plain want of terms.
  bool trusts_cancellation = false;
};

/// Nothing if the program would be too long to be of use.
std::optional<ReplayProgram> compile_replay(const Trace& trace, const Staircase& staircase,
                                            const Context& context);

/// A real number within `radius` of `middle`.
struct RealInterval {
  double middle = 0;
  double radius = 0;
};

/// Runs the program on registers whose inputs are filled. False if a pivot is zero; with intervals, if it
/// may be zero.
bool run_replay(const ReplayProgram& program, double* registers);
bool run_replay(const ReplayProgram& program, RealInterval* registers);

/// The signed weights of a linear form: w and -w for each variable, and then 1 and -1.
std::vector<double> signed_weights(const std::vector<double>& form);

/// Writes rows of `size` numbers. The first `size` rows multiply by the linear form: the values of the normal
/// monomials at a root are a right eigenvector. The next rows give each variable, and then 1, from it; the
/// last ones give the same times the largest normal monomial.
void write_matrix(const ReplayProgram& program, const double* registers, const double* weights,
                  std::span<double> matrix);

}  // namespace zerodim::core
