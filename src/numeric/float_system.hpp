#pragma once

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

#include "numeric/evaluation_plan.hpp"
#include "polynomial/equations.hpp"

namespace zerodim::core {

/// The unit roundoff u of doubles.
constexpr double kRoundoff = 0x1p-53;

/// A complex number within `radius` of high + low. In each part, |low| <= u |high|.
struct FloatCoefficient {
  std::complex<double> high;
  std::complex<double> low;
  double radius = 0;
};

/// The coefficients in the order of their terms, each equation scaled by a power of two to about 1.
std::vector<FloatCoefficient> float_coefficients(const Equations& equations);

/// The numbers that the hardware kernels need, for each summand of a plan.
class FloatSystem {
 public:
  struct Weight {
    double re;
    double im;
    /// At least the modulus of the true coefficient and of the rounded one.
    double size;
    /// Times a bound on the monomial, it covers this summand's share of the error of its sum: evaluated
    /// in double-doubles for an equation, and in doubles for a derivative.
    double blur;
  };

  /// `plan` must outlive it.
  explicit FloatSystem(const EvaluationPlan& plan);
  FloatSystem(const EvaluationPlan& plan, const Equations& equations);

  /// Takes one coefficient for each term. It does not allocate.
  void assign(std::span<const FloatCoefficient> coefficients);

  const EvaluationPlan& plan() const { return *plan_; }
  const Weight* weights() const { return weights_.data(); }
  const std::complex<double>* lows() const { return lows_.data(); }
  /// Whether the centres of all coefficients are real.
  bool is_real() const { return real_; }

  /// The doubles of scratch space that any one kernel takes, with any instruction set.
  std::size_t scratch_size() const;

 private:
  const EvaluationPlan* plan_;
  std::vector<Weight> weights_;
  std::vector<std::complex<double>> lows_;
  bool real_ = true;
};

}  // namespace zerodim::core
