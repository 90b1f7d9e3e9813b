#pragma once

#include <complex>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "family/derivative.hpp"
#include "family/family_data.hpp"
#include "family/fast_path.hpp"
#include "family/instance_builder.hpp"
#include "verify/decimal_root.hpp"
#include "zerodim/family.hpp"

namespace zerodim::core {

/// What a public `Workspace` holds: it tries the fast path, and else hands the instance to `solve_system`.
/// zerodim/family.hpp states the contracts.
class InstanceSolver {
 public:
  InstanceSolver(std::shared_ptr<const FamilyData> family, const Options& options, Isa isa = best_isa());

  const Instance& solve(std::span<const double> values, Fallback fallback);
  const std::vector<std::complex<double>>& derivative(std::size_t root);
  Solution solve_decimals(std::span<const std::string_view> values, int digits, Fallback fallback);
  bool on_fast_path() const { return on_fast_path_; }

 private:
  void check_count(std::size_t values) const;
  /// Why the fast path cannot serve any instance, or null.
  const char* obstacle() const;
  Rational read_exactly(std::string_view text, std::size_t parameter) const;
  Solution solve_generally(const std::vector<Rational>& values, int digits) const;
  void fall_back(const char* cause);
  void list_decimals(std::vector<DecimalRoot> roots, Solution& solution) const;

  std::shared_ptr<const FamilyData> family_;
  Options options_;
  std::optional<FastPath> fast_path_;
  Derivative derivative_;
  InstanceBuilder answer_;
  /// The parameters of `answer_`, and room for one of its roots.
  std::vector<double> values_;
  std::vector<ShortDisc> root_;
  bool on_fast_path_ = false;
};

}  // namespace zerodim::core
