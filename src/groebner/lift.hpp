#pragma once

#include <optional>
#include <vector>

#include "groebner/basis.hpp"
#include "support/context.hpp"

namespace zerodim::core {

/// Recovers lists of rationals from their images, by Chinese remaindering and rational reconstruction.
/// It works best when the numbers of one list have nearly the same denominator.
class Lifter {
 public:
  explicit Lifter(const Context& context) : context_(&context) {}

  /// The primes must differ, and the lists must have the same lengths each time.
  void add(ModularImage image);
  std::size_t primes() const { return images_.size(); }
  /// How many images to add before `reconstruct` is worth another call.
  std::size_t wanted() const;

  /// The rationals, once they agree with an image that played no part in finding them: so they are
  /// probable, not proved. Cheap when it fails.
  std::optional<Coefficients<Rational>> reconstruct();

 private:
  const Context* context_;
  std::vector<ModularImage> images_;
  Coefficients<Rational> found_;  ///< Lists that are already recovered; the others are empty.
};

}  // namespace zerodim::core
