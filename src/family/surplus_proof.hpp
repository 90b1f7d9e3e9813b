#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "family/family_data.hpp"
#include "family/sum_machine.hpp"

namespace zerodim::core {

/// The steps that an instance of an overdetermined family adds to those of a square one.
class SurplusProof {
 public:
  /// `family` has a surplus, and must outlive it.
  SurplusProof(const FamilyData& family, Isa isa);

  /// Replays the trace in intervals. If no pivot can be zero, the instance has at most the generic number of
  /// roots, as surely as `FamilyData::completeness` says.
  bool bounds_the_count(std::span<const FloatCoefficient> coefficients);
  /// Reads the syzygies of the instance, whose equations are each multiplied by their entry of `scales`.
  void read_syzygies(SumMachine& machine, std::span<const double> scales);
  /// Fills `square` with combinations of the scaled equations, at random by `seed`.
  void combine(SumMachine& machine, std::span<const double> scales, std::uint64_t seed, FloatSystem& square);
  /// Proves that every equation vanishes at any root of the combinations that lies in these discs.
  bool covers(std::span<const FloatDisc> discs);

 private:
  const FamilyData& family_;
  const Surplus& surplus_;
  Isa isa_;
  FloatSystem syzygies_;
  std::vector<RealInterval> intervals_;
  std::vector<FloatCoefficient> coefficients_;
  std::vector<double> weights_;
  std::vector<double> scratch_;
};

}  // namespace zerodim::core
