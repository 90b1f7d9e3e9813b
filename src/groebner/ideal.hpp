#pragma once

#include <cstdint>
#include <exception>
#include <limits>
#include <optional>
#include <vector>

#include "groebner/basis.hpp"
#include "groebner/primes.hpp"
#include "groebner/trace.hpp"
#include "polynomial/equations.hpp"
#include "support/context.hpp"
#include "support/internal_error.hpp"

namespace zerodim::core {

/// Later primes, or exact arithmetic, have outvoted the prime that an `Ideal` learned from.
/// All that was derived from that `Ideal` is void: see `with_lucky_ideal`.
struct UnluckyPrime : std::exception {
  const char* what() const noexcept override { return "unlucky prime"; }
};

/// A count of word operations that an optional proof may spend. The clock plays no part, so runs repeat.
constexpr double kUnlimitedWork = std::numeric_limits<double>::infinity();

/// The reduced Gröbner basis of some equations. F4 runs modulo one prime, and its trace then gives the
/// basis modulo other primes and over Q.
///
/// With complex coefficients, each prime maps i to one of its square roots of -1, and the members that
/// return rationals must not be called: use `adjoin_unit` for those.
class Ideal {
 public:
  /// `primes` and `context` must outlive it.
  Ideal(const Equations& equations, const Order& order, Primes& primes, const Context& context);

  const Supports& supports() const { return trace_.basis; }
  const Trace& trace() const { return trace_; }
  /// The non-zero equations, in the layout that a replay of the trace takes.
  const SplitPolynomials& input() const { return input_; }
  /// The basis modulo the prime that the trace was learned from.
  const ModularImage& first_image() const { return first_image_; }

  /// Replays the trace, dropped rows included, modulo a second prime, as `probable` needs. Once is enough,
  /// so later calls do nothing. Throws `UnluckyPrime`.
  void confirm();

  /// The basis modulo `count` new primes, computed in parallel. Confirms first. Throws `UnluckyPrime`.
  std::vector<ModularImage> next_images(std::size_t count);

  /// The basis over Q, by Chinese remaindering and rational reconstruction: probable, unless
  /// `prove_basis` has succeeded. Computed once. Throws `UnluckyPrime`.
  const Coefficients<Rational>& lift();
  /// The same, or null if about `most_primes` are not enough.
  const Coefficients<Rational>* try_lift(std::size_t most_primes);

  /// Proves that polynomials with these supports lie in the ideal, which bounds the count and the
  /// dimension from above. False if that takes more than `work`. Throws `UnluckyPrime`.
  bool prove_membership(double work = kUnlimitedWork);

  /// Proves that the supports, with the coefficients that `lift` returns from now on, are the reduced
  /// basis. False if that takes more than `work`. Throws `UnluckyPrime`.
  bool prove_basis(double work = kUnlimitedWork);

 private:
  /// The input modulo the next prime that divides none of its coefficients.
  ModularImage next_input();
  bool replay_over_rationals(DroppedRows dropped, double work);

  Primes* primes_;
  const Context* context_;
  SplitPolynomials input_;
  bool complex_;
  std::size_t most_divisors_;  ///< A bound on the primes that `next_input` must pass over.
  ModularImage first_image_;
  Trace trace_;
  std::optional<Coefficients<Rational>> exact_;
  long votes_ = 2;  ///< Primes that fit the trace, less those that do not.
  bool confirmed_ = false;
  bool membership_proved_ = false;
  bool basis_proved_ = false;
};

/// Returns `work(ideal)`, starting again with fresh primes whenever it throws `UnluckyPrime`.
template <class Work>
auto with_lucky_ideal(const Equations& equations, const Order& order, Primes& primes, const Context& context,
                      Work&& work) {
  for (Retries retries("primes that agree on the basis");; retries.count_failure()) {
    Ideal ideal(equations, order, primes, context);
    try {
      return work(ideal);
    } catch (const UnluckyPrime&) {
      context.check();
    }
  }
}

}  // namespace zerodim::core
