#include "solvers/family.hpp"

#include <cmath>
#include <string>
#include <utility>

#include "api/solution_builder.hpp"
#include "family/decimals.hpp"
#include "io/decimal.hpp"
#include "solvers/solve.hpp"

namespace zerodim::core {
namespace {

constexpr const char* kForbidden = "the general solver is needed but forbidden: ";
constexpr const char* kTooWide = "the roots need more digits than hardware floats give";
/// Enough for the nearest double, nearly always.
constexpr int kDigitsForDoubles = 20;
/// Double-doubles cannot give more.
constexpr int kMostFastDigits = 26;

/// Returns why doubles will not do, or null.
const char* round_to_doubles(const Solution& solution, ProvedRoots& roots) {
  for (const Root& root : solution.roots) {
    std::vector<FloatDisc> discs;
    for (const Disc& disc : root) {
      const auto rounded = to_float_disc(disc.real_string(), disc.imag_string(), disc.radius_string());
      if (!rounded) return "a root is beyond the range of doubles; solve_decimals can give it";
      discs.push_back(*rounded);
    }
    roots.add(discs.data(), false, root.is_real(), root.multiplicity());
  }
  roots.sort();
  if (roots.are_distinct()) return nullptr;
  return "two roots are too close for doubles to tell apart; solve_decimals can give them";
}

}  // namespace

InstanceSolver::InstanceSolver(std::shared_ptr<const FamilyData> family, const Options& options, Isa isa)
    : family_(std::move(family)),
      options_(options),
      derivative_(*family_, isa),
      answer_(family_->system.variables.size(), family_->generic_count),
      values_(family_->system.parameters.size()),
      root_(family_->system.variables.size()) {
  options_.digits = kDigitsForDoubles;
  const Context checks_the_options(options_, isa);
  if (obstacle() == nullptr) fast_path_.emplace(*family_, isa);
}

const char* InstanceSolver::obstacle() const {
  if (!family_->has_fast_path()) return family_->reason.c_str();
  if (options_.exact || options_.method == Method::shape || options_.method == Method::lex) {
    return "the options ask for an exact route";
  }
  if (options_.prove && family_->completeness != Completeness::proved) {
    return "the fast path of this family cannot prove that no other roots exist";
  }
  return nullptr;
}

void InstanceSolver::check_count(std::size_t values) const {
  if (values == values_.size()) return;
  throw InputError("the family needs one value for each parameter: " + std::to_string(values_.size()) +
                   ", not " + std::to_string(values));
}

const Instance& InstanceSolver::solve(std::span<const double> values, Fallback fallback) {
  answer_.stop();
  on_fast_path_ = false;
  check_count(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!std::isfinite(values[k])) {
      throw InputError("parameter " + family_->system.parameters[k] + " is NaN or infinite");
    }
    values_[k] = values[k];
    if (fast_path_) fast_path_->parameters()[k] = LongReal(values[k]);
  }
  const char* failure = fast_path_ ? fast_path_->solve() : obstacle();
  if (failure == nullptr) {
    on_fast_path_ = true;
    answer_.mark_fast_path();
    answer_.set_verdict(Status::solved, family_->completeness, 0, family_->generic_count);
    answer_.list(fast_path_->roots(), options_.real_only);
  } else if (fallback == Fallback::allowed) {
    fall_back(failure);
  } else {
    answer_.stop(kForbidden);
    answer_.append_reason(failure);
  }
  return answer_.instance();
}

void InstanceSolver::fall_back(const char* cause) {
  std::vector<Rational> exact;
  exact.reserve(values_.size());
  for (const double value : values_) exact.push_back(exact_value(value));
  const Solution solution = solve_generally(exact, kDigitsForDoubles);
  if (solution.status == Status::stopped) return answer_.stop(solution.reason);
  ProvedRoots roots(root_.size(), solution.roots.size());
  if (const char* failure = round_to_doubles(solution, roots)) return answer_.stop(failure);
  answer_.stop(cause);
  answer_.set_verdict(solution.status, solution.completeness, solution.dimension, solution.count);
  answer_.list(roots, options_.real_only);
}

Solution InstanceSolver::solve_generally(const std::vector<Rational>& values, int digits) const {
  Options options = options_;
  options.digits = digits;
  const SystemData& system = family_->system;
  try {
    Equations equations = substitute(system.equations, values, Context(options));
    const auto is_fraction = [](const Rational& x) { return fmpz_is_one(x.denominator()) == 0; };
    const bool rounded = system.has_decimals || std::any_of(values.begin(), values.end(), is_fraction);
    return solve_system({system.variables, {}, std::move(equations), 0, rounded},
                        TypedEquations(system, values), options);
  } catch (const LimitError& error) {
    Solution stopped;
    stopped.variables = system.variables;
    stopped.reason = error.what();
    return stopped;
  }
}

const std::vector<std::complex<double>>& InstanceSolver::derivative(std::size_t root) {
  const Instance& instance = answer_.instance();
  if (root >= instance.size()) throw InputError("the last answer has no root " + std::to_string(root));
  if (instance[root].multiplicity() != 1) throw InputError("a multiple root has no derivative");
  for (std::size_t k = 0; k < root_.size(); ++k) root_[k].centre = instance[root][k];
  return derivative_.at(values_, root_);
}

Rational InstanceSolver::read_exactly(std::string_view text, std::size_t parameter) const {
  const std::string& name = family_->system.parameters[parameter];
  try {
    if (std::optional<Rational> value = parse_decimal(text, options_.limits)) return std::move(*value);
  } catch (const LimitError& error) {
    throw InputError("parameter " + name + ": " + error.what());
  }
  if (text.empty()) throw InputError("parameter " + name + " has no value");
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
  const bool quote = text.size() <= 40 && std::all_of(text.begin(), text.end(), is_plain);
  throw InputError("parameter " + name + " is not a decimal number" +
                   (quote ? ": '" + std::string(text) + "'" : std::string()));
}

Solution InstanceSolver::solve_decimals(std::span<const std::string_view> values, int digits,
                                        Fallback fallback) {
  on_fast_path_ = false;
  check_count(values.size());
  if (digits < 1) throw InputError("digits must be at least 1");
  for (std::size_t k = 0; k < values.size(); ++k) {
    const std::optional<LongReal> quick = read_short_decimal(values[k]);
    const LongReal value = quick ? *quick : to_long_real(read_exactly(values[k], k));
    if (fast_path_) fast_path_->parameters()[k] = value;
  }

  Solution solution;
  solution.variables = family_->system.variables;
  const char* failure = obstacle();
  if (failure == nullptr) failure = digits > kMostFastDigits ? kTooWide : fast_path_->solve();
  if (failure == nullptr) {
    auto roots = to_decimals(fast_path_->roots(), digits);
    if (!roots && fast_path_->sharpen()) roots = to_decimals(fast_path_->roots(), digits);
    if (roots) {
      list_decimals(std::move(*roots), solution);
      on_fast_path_ = true;
      return solution;
    }
    failure = kTooWide;
  }
  if (fallback == Fallback::forbidden) {
    solution.reason = std::string(kForbidden) + failure;
    return solution;
  }
  std::vector<Rational> exact;
  for (std::size_t k = 0; k < values.size(); ++k) exact.push_back(read_exactly(values[k], k));
  return solve_generally(exact, digits);
}

void InstanceSolver::list_decimals(std::vector<DecimalRoot> roots, Solution& solution) const {
  solution.status = Status::solved;
  solution.dimension = 0;
  solution.count = roots.size();
  solution.completeness = family_->completeness;
  solution.method = Method::eigen;
  solution.roots.reserve(roots.size());
  for (DecimalRoot& root : roots) {
    if (root.real || !options_.real_only) solution.roots.push_back(SolutionBuilder::root(std::move(root)));
  }
}

}  // namespace zerodim::core
