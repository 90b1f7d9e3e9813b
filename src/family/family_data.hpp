#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "family/parametric.hpp"
#include "family/rank_test.hpp"
#include "family/replay_program.hpp"
#include "polynomial/system_data.hpp"
#include "support/context.hpp"
#include "zerodim/status.hpp"

namespace zerodim::core {

/// How the roots of an overdetermined family are proved: Krawczyk's test runs on as many combinations of
/// the equations as there are unknowns, and syzygies then show that every equation vanishes.
struct Surplus {
  /// For each combination, a register for each equation.
  std::vector<Register> weights;
  ParametricPolynomials combinations;
  /// The non-zero entries of the matrix whose rows are the syzygies.
  ParametricPolynomials syzygies;
  SparseLayout layout;
};

/// What a public `Family` holds.
struct FamilyData {
  /// The unknowns of `equations`: those of the system, and for complex coefficients one more in place of i.
  std::size_t unknowns() const { return equations.plan.variable_count; }
  bool is_complex() const { return unknowns() > system.variables.size(); }
  bool has_fast_path() const { return reason.empty(); }

  SystemData system;
  SumProgram program;
  /// With real coefficients, and without repeats.
  ParametricPolynomials equations;
  std::size_t generic_count = 0;

  /// Why there is no fast path. The members below are for that path alone.
  std::string reason;
  ReplayProgram replay;
  std::optional<Surplus> surplus;
  Completeness completeness = Completeness::probable;
};

/// Throws `InputError` and `LimitError`, as the constructor of `Family` says.
std::unique_ptr<FamilyData> learn_family(const SystemData& system, const Context& context);

}  // namespace zerodim::core
