#pragma once

#include <memory>

#include "groebner/floating_replay.hpp"
#include "groebner/ideal.hpp"
#include "quotient/floating_quotient.hpp"

namespace zerodim::core {

/// Gets the floating multiplication matrices from the cheapest source that makes them commute: a replay in
/// doubles, in double-doubles or in MPFR, or the exact basis. It remembers how far it has climbed.
template <class Scalar>
class MatrixLadder {
 public:
  /// With `exact_only`, the input must be real.
  MatrixLadder(Ideal& ideal, const Staircase& staircase, bool exact_only, const Context& context);

  /// The best matrices from the rungs that cost at most `work` word operations each. The hardware rungs
  /// are always allowed. Throws `UnluckyPrime`.
  const FloatingQuotient<Scalar>& climb(double work);

  /// The length of the input's longest coefficient.
  std::size_t input_bits() const { return input_bits_; }

 private:
  void offer(const Coefficients<Scalar>& basis);
  void try_exact(double work);
  bool is_done() const { return is_exact_ || error_ < 1e-7; }

  Ideal& ideal_;
  const Staircase& staircase_;
  const Context& context_;
  bool exact_only_;
  std::size_t input_bits_ = 0;
  long next_bits_ = kDoubleBits;
  bool is_exact_ = false;
  double error_ = 1e300;
  std::unique_ptr<FloatingQuotient<Scalar>> best_;
};

extern template class MatrixLadder<double>;
extern template class MatrixLadder<std::complex<double>>;

}  // namespace zerodim::core
