#pragma once

#include <cstddef>

#include "numeric/evaluation_plan.hpp"
#include "support/context.hpp"
#include "support/flint.hpp"

#if __FLINT_VERSION >= 3
#include <flint/acb_mat.h>
#else
#include <acb_mat.h>
#endif

namespace zerodim::core {

class BallMatrix {
 public:
  BallMatrix(std::size_t rows, std::size_t columns) {
    acb_mat_init(&raw_, static_cast<slong>(rows), static_cast<slong>(columns));
  }
  BallMatrix(BallMatrix&& other) noexcept : BallMatrix(0, 0) { std::swap(raw_, other.raw_); }
  BallMatrix& operator=(BallMatrix&&) = delete;
  ~BallMatrix() { acb_mat_clear(&raw_); }

  acb_mat_struct* get() { return &raw_; }
  const acb_mat_struct* get() const { return &raw_; }
  acb_struct* operator()(std::size_t row, std::size_t column) { return acb_mat_entry(&raw_, row, column); }
  const acb_struct* operator()(std::size_t row, std::size_t column) const {
    return acb_mat_entry(&raw_, row, column);
  }

 private:
  acb_mat_struct raw_;
};

/// Equations ready for ball arithmetic at any precision, each scaled by a positive constant.
/// Any number of threads may use it at once.
class BallSystem {
 public:
  /// `context` must outlive it.
  BallSystem(const Equations& equations, const Context& context);

  std::size_t variable_count() const { return plan_.variable_count; }
  bool is_real() const { return real_; }
  const Context& context() const { return context_; }

  /// One column that encloses the values on the whole box.
  BallMatrix values(const BallVector& box, long precision) const;
  /// Encloses the Jacobian matrix on the whole box.
  BallMatrix jacobian(const BallVector& box, long precision) const;

 private:
  /// Fills `result` by rows with the sums from `first` on, from the first `node_count` monomials.
  void evaluate(BallMatrix& result, std::size_t first, std::size_t node_count, const BallVector& box,
                long precision) const;

  const Context& context_;
  EvaluationPlan plan_;
  bool real_;
  /// Exact, one for each summand.
  BallVector coefficients_;
  std::size_t jacobian_nodes_;
};

/// What one step of Newton's method found.
struct NewtonStep {
  bool singular = false;
  /// Rounding errors alone could explain the step.
  bool at_noise = false;
  /// The binary logarithm of the step's largest part.
  double size = 0;
};

/// Moves the exact `point` by a step on a square system. The linear algebra may take a lower precision.
NewtonStep newton_step(const BallSystem& system, BallVector& point, long precision, long linear_precision);

BallVector midpoints(const BallVector& box);

}  // namespace zerodim::core
