#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "family/candidates.hpp"
#include "family/family_data.hpp"
#include "family/proved_roots.hpp"
#include "family/sum_machine.hpp"
#include "family/surplus_proof.hpp"

namespace zerodim::core {

/// Finds and proves the generic number of simple roots of an instance, in hardware floats. It allocates
/// nothing after construction, and its work is bounded.
class FastPath {
 public:
  /// `family` has a fast path, and must outlive it.
  FastPath(const FamilyData& family, Isa isa);

  /// Fill them before `solve`, each within `LongReal::kInputError`.
  std::span<LongReal> parameters() { return parameters_; }
  /// Returns null if `roots()` is now the answer, and else what went wrong.
  const char* solve();
  /// After a `solve` that succeeded, takes the discs as far as double-doubles go. False spoils the answer.
  bool sharpen();
  const ProvedRoots& roots() const { return roots_; }

 private:
  void forget_roots();
  void evaluate(double nudge);
  const char* try_form(std::size_t form);
  const char* prove(std::span<std::complex<double>> points);
  bool is_tight(std::span<const FloatDisc> discs) const;
  const char* collect(std::size_t count);
  bool add_root(std::span<const FloatDisc> discs, bool real);

  const FamilyData& family_;
  /// Nobody can cancel it.
  Context context_;
  std::vector<LongReal> parameters_;
  SumMachine machine_;
  /// The equations, each times its scale.
  std::vector<FloatCoefficient> coefficients_;
  std::vector<double> scales_;
  Candidates candidates_;
  FloatSystem square_;
  std::optional<SurplusProof> surplus_;
  std::vector<FloatDisc> discs_;
  std::vector<FloatVerdict> verdicts_;
  std::vector<double> scratch_;
  ProvedRoots roots_;
  /// The centres that gave `roots_`, and room for a copy.
  std::vector<std::complex<double>> found_;
  std::vector<std::complex<double>> starts_;
};

}  // namespace zerodim::core
