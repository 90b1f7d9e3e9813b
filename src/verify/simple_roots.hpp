#pragma once

#include <complex>
#include <memory>
#include <span>
#include <vector>

#include "polynomial/equations.hpp"
#include "support/context.hpp"
#include "verify/root_set.hpp"

namespace zerodim::core {

/// A growing set of simple roots of a square system, each proved by Krawczyk's test on the equations
/// themselves. Candidates may come from anywhere: a bad one is dropped, and so is one that leads to a known
/// root. With real coefficients a root brings its conjugate, and real roots are proved real.
class SimpleRoots final : public RootSet {
 public:
  /// `context` must outlive it.
  SimpleRoots(const Equations& equations, const Context& context);
  ~SimpleRoots() override;

  /// Runs Newton's method from each point (one after another in `points`, any of them possibly not finite),
  /// and keeps the roots that it can prove.
  void add(std::span<const std::complex<double>> points);
  /// The same from the midpoints of balls, starting at `precision` bits, for roots that doubles cannot hold
  /// or tell apart.
  void add(const std::vector<BallVector>& points, long precision);

  /// The roots in doubles, one after another.
  std::vector<std::complex<double>> approximations() const;

  std::size_t size() const override;
  const Enclosure& operator[](std::size_t root) const override;
  void refine(std::span<const std::size_t> roots, long bits) override;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace zerodim::core
