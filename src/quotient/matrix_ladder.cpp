#include "quotient/matrix_ladder.hpp"

#include <algorithm>
#include <type_traits>

namespace zerodim::core {

template <class Scalar>
MatrixLadder<Scalar>::MatrixLadder(Ideal& ideal, const Staircase& staircase, bool exact_only,
                                   const Context& context)
    : ideal_(ideal), staircase_(staircase), context_(context), exact_only_(exact_only) {
  for (const auto& polynomial : ideal.input().coefficients) {
    for (const Gaussian& c : polynomial) input_bits_ = std::max({input_bits_, c.re.bits(), c.im.bits()});
  }
  // A long trace loses too much in doubles, and memory traffic makes them little faster there.
  if (ideal.trace().kept_work > 2e5) next_bits_ = kDoubleDoubleBits;
}

template <class Scalar>
void MatrixLadder<Scalar>::offer(const Coefficients<Scalar>& basis) {
  const Context::Stage stage(context_, "matrices");
  auto ring = std::make_unique<FloatingQuotient<Scalar>>(staircase_, ideal_.supports(), basis, context_);
  const double error = ring->commutator(context_);
  if (best_ && !is_exact_ && !(error < error_)) return;
  best_ = std::move(ring);
  error_ = std::min(error_, error);
}

template <class Scalar>
void MatrixLadder<Scalar>::try_exact(double work) {
  const double work_per_prime = ideal_.trace().kept_work / 8 + 1e4;
  const auto* exact = ideal_.try_lift(static_cast<std::size_t>(std::min(work / work_per_prime, 1e9)));
  if (exact == nullptr) return;
  Coefficients<Scalar> rounded;
  for (const auto& polynomial : *exact) {
    auto& values = rounded.emplace_back(polynomial.size());
    std::transform(polynomial.begin(), polynomial.end(), values.begin(), to_double);
  }
  is_exact_ = true;
  offer(rounded);
}

template <class Scalar>
const FloatingQuotient<Scalar>& MatrixLadder<Scalar>::climb(double work) {
  constexpr bool kReal = std::is_same_v<Scalar, double>;
  constexpr long kMostBits = 2000;
  constexpr std::size_t kShortBits = 24;  // longer coefficients put the exact basis out of reach
  const auto replay = [&] {
    offer(replay_floating<Scalar>(ideal_.trace(), ideal_.input().coefficients, next_bits_, context_));
    next_bits_ = next_bits_ == kDoubleDoubleBits ? 256 : 2 * next_bits_;
  };
  const auto mpfr_work = [&] {
    return ideal_.trace().kept_work * (kReal ? 1 : 4) * static_cast<double>(next_bits_) / 16;
  };
  if (exact_only_ && !is_done()) try_exact(kUnlimitedWork);
  while (!is_done() && next_bits_ <= kDoubleDoubleBits) replay();
  if (!is_done()) ideal_.confirm();
  if (!is_done() && kReal && input_bits_ <= kShortBits) try_exact(work);
  while (!is_done() && next_bits_ <= kMostBits && mpfr_work() <= work) replay();
  return *best_;
}

template class MatrixLadder<double>;
template class MatrixLadder<std::complex<double>>;

}  // namespace zerodim::core
