#include "family/surplus_proof.hpp"

#include <algorithm>
#include <cmath>

#include "support/random.hpp"

namespace zerodim::core {

SurplusProof::SurplusProof(const FamilyData& family, Isa isa)
    : family_(family),
      surplus_(*family.surplus),
      isa_(isa),
      syzygies_(surplus_.syzygies.plan),
      intervals_(family.replay.register_count),
      coefficients_(
          std::max(surplus_.syzygies.coefficients.size(), surplus_.combinations.coefficients.size())),
      weights_(surplus_.weights.size()),
      scratch_(rank_test_scratch(surplus_.syzygies.plan, surplus_.layout.width)) {}

bool SurplusProof::bounds_the_count(std::span<const FloatCoefficient> coefficients) {
  std::transform(coefficients.begin(), coefficients.end(), intervals_.begin() + ReplayProgram::kInputs,
                 [](const FloatCoefficient& x) {
                   return RealInterval{x.high.real(), 2 * (std::abs(x.low.real()) + x.radius) + 0x1p-500};
                 });
  return run_replay(family_.replay, intervals_.data());
}

void SurplusProof::read_syzygies(SumMachine& machine, std::span<const double> scales) {
  machine.run(surplus_.syzygies.sums);
  const auto inverse_scale = [&](std::size_t entry) { return 1 / scales[surplus_.layout.columns[entry]]; };
  machine.read(surplus_.syzygies, inverse_scale, coefficients_.data());
  syzygies_.assign(coefficients_);
}

void SurplusProof::combine(SumMachine& machine, std::span<const double> scales, std::uint64_t seed,
                           FloatSystem& square) {
  Random random(seed);
  for (std::size_t k = 0; k < weights_.size();) {
    for (const double scale : scales) {
      // A multiple of 2^-52 keeps the product with a scale exact.
      weights_[k] = random.symmetric();
      machine[surplus_.weights[k]] = LongReal(weights_[k] * scale);
      ++k;
    }
  }
  machine.run(surplus_.combinations.sums);
  const auto unscaled = [](std::size_t /*combination*/) { return 1.0; };
  machine.read(surplus_.combinations, unscaled, coefficients_.data());
  square.assign(coefficients_);
}

bool SurplusProof::covers(std::span<const FloatDisc> discs) {
  return dispatch(isa_, [&]<Isa kIsa> {
    return has_full_rank<kIsa>(syzygies_, surplus_.layout, weights_, discs, scratch_.data());
  });
}

}  // namespace zerodim::core
