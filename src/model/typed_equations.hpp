// The numerical half of the check against the typed equations: see docs/proofs.md.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "polynomial/system_data.hpp"
#include "support/context.hpp"
#include "verify/decimal_root.hpp"

namespace zerodim::core {

/// Evaluates a system's equations as they were typed, in balls. On purpose, it shares no code with the
/// evaluators that the proofs use.
class TypedEquations {
 public:
  /// With a value for each of the system's parameters. `system` must outlive it.
  explicit TypedEquations(const SystemData& system, std::vector<Rational> parameters = {})
      : system_(system), parameters_(std::move(parameters)) {}

  /// The first equation that is proved to vanish nowhere in `box`, whose centre has about `bits` bits.
  std::optional<std::size_t> first_miss(const BallVector& box, long bits, const Context& context) const;

  /// For a box that is said to hold a root: fails internally if an equation misses it.
  void require_root(const BallVector& box, long bits, const Context& context) const;
  /// The same for the printed discs of the first root and of the last. Real roots are sorted first, so that
  /// tries a real root and a complex one where there are both.
  void spot_check(const std::vector<DecimalRoot>& roots, int digits, const Context& context) const;

 private:
  const SystemData& system_;
  std::vector<Rational> parameters_;
};

/// The internal error for a proved root that misses this equation.
[[noreturn]] void fail_at_miss(std::size_t equation);

}  // namespace zerodim::core
