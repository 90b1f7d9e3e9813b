// Finds the true roots in the discs of claimed ones. docs/verify.md has the arguments.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "numeric/ball_system.hpp"
#include "verify/claimed_root.hpp"
#include "verify/root_set.hpp"
#include "zerodim/verify.hpp"

namespace zerodim::core {

/// What is known of one claimed root. All verdicts speak of the same true root.
struct Evidence {
  Verdict existence = Verdict::undecided;
  Verdict zeros = Verdict::undecided;
  Verdict reality = Verdict::undecided;
  Verdict multiplicity = Verdict::undecided;

  Verdict worst() const;
  /// Leaves them undecided.
  void withdraw_refutations();
};

/// From the equations near the discs alone: Krawczyk's test if they are square, and their values.
Evidence local_evidence(const BallSystem& system, bool is_square, const ClaimedRoot& claimed);

/// Which true roots lie in the discs of which claimed ones.
struct Matching {
  std::vector<std::vector<std::size_t>> inside;  ///< For each claimed root.
  std::vector<bool> claim_is_unclear;            ///< A true root is too near the rim to tell.
  std::vector<bool> root_is_unclear;
};

/// Refines `roots` as far as that takes.
Matching match(std::span<const ClaimedRoot> claimed, RootSet& roots, const Context& context);

/// Whether Krawczyk's test shows that the discs hold one simple root at most. The system must be square.
bool holds_one_root_at_most(const BallSystem& system, const ClaimedRoot& claimed);

/// Against a true root in its discs, with zeros and reality decided. `is_certain` says that its multiplicity
/// is proved, and that the discs hide no unknown root. Without that, a difference refutes nothing.
Evidence evidence_from(const Enclosure& root, bool is_certain, const ClaimedRoot& claimed);

/// The claimed roots whose discs all meet those of another.
std::vector<bool> overlapping(std::span<const ClaimedRoot> claimed, const Context& context);

}  // namespace zerodim::core
