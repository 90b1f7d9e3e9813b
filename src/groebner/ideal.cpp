#include "groebner/ideal.hpp"

#include <utility>

#include "groebner/exact_replay.hpp"
#include "groebner/f4.hpp"
#include "groebner/lift.hpp"

namespace zerodim::core {
namespace {

/// A prime that is passed over takes 30 bits of a denominator or of a norm, which is twice as long as its
/// number.
std::size_t most_prime_divisors(const Coefficients<Gaussian>& coefficients) {
  std::size_t bits = 0;
  for (const auto& polynomial : coefficients) {
    for (const Gaussian& x : polynomial) bits += x.re.bits() + x.im.bits();
  }
  return bits / 15;
}

}  // namespace

Ideal::Ideal(const Equations& equations, const Order& order, Primes& primes, const Context& context)
    : primes_(&primes),
      context_(&context),
      input_(split(equations.polynomials, equations.variable_count, order)),
      complex_(!equations.is_real()),
      most_divisors_(most_prime_divisors(input_.coefficients)),
      first_image_(next_input()) {
  const Context::Stage stage(context, "basis");
  LearnedBasis learned = run_f4(input_.supports, first_image_, Rows::screened, context);
  trace_ = std::move(learned.trace);
  first_image_ = std::move(learned.image);
}

ModularImage Ideal::next_input() {
  for (Retries retries("a prime that divides no coefficient", most_divisors_);; retries.count_failure()) {
    context_->check();
    PrimeField field = primes_->next();
    while (complex_ && field.prime() % 4 != 1) field = primes_->next();
    if (auto image = faithful_image(input_.coefficients, field)) return std::move(*image);
  }
}

void Ideal::confirm() {
  if (confirmed_) return;
  const Context::Stage stage(*context_, "second prime");
  if (!replay_modular(trace_, next_input(), DroppedRows::check, *context_)) throw UnluckyPrime();
  confirmed_ = true;
}

std::vector<ModularImage> Ideal::next_images(std::size_t count) {
  confirm();
  std::vector<ModularImage> images;
  while (images.size() < count) {
    std::vector<std::optional<ModularImage>> batch;
    for (std::size_t k = images.size(); k < count; ++k) batch.emplace_back(next_input());
    context_->parallel_for(batch.size(), [&](std::size_t k) {
      batch[k] = replay_modular(trace_, *batch[k], DroppedRows::skip, *context_);
    });
    for (auto& image : batch) {
      votes_ += image ? 1 : -1;
      if (votes_ < 0) throw UnluckyPrime();
      if (image) images.push_back(std::move(*image));
    }
  }
  return images;
}

const Coefficients<Rational>& Ideal::lift() { return *try_lift(std::numeric_limits<std::size_t>::max()); }

const Coefficients<Rational>* Ideal::try_lift(std::size_t most_primes) {
  const Context::Stage stage(*context_, "exact basis");
  if (exact_) return &*exact_;
  Lifter lifter(*context_);
  lifter.add(first_image_);
  while (!exact_) {
    if (lifter.primes() > most_primes) return nullptr;
    context_->report(lifter.primes(), 0);
    for (ModularImage& image : next_images(lifter.wanted())) lifter.add(std::move(image));
    exact_ = lifter.reconstruct();
  }
  return &*exact_;
}

bool Ideal::replay_over_rationals(DroppedRows dropped, double work) {
  const Context::Stage stage(*context_, "completeness");
  auto basis = replay_exact(trace_, input_.coefficients, dropped, work, *context_);
  if (!basis) return false;
  // What was derived from a wrong lift is void.
  if (exact_ && *exact_ != *basis) throw UnluckyPrime();
  if (!exact_) exact_ = std::move(basis);
  return true;
}

bool Ideal::prove_membership(double work) {
  membership_proved_ = membership_proved_ || basis_proved_ || replay_over_rationals(DroppedRows::skip, work);
  return membership_proved_;
}

bool Ideal::prove_basis(double work) {
  basis_proved_ = basis_proved_ || replay_over_rationals(DroppedRows::check, work);
  confirmed_ = confirmed_ || basis_proved_;
  return basis_proved_;
}

}  // namespace zerodim::core
