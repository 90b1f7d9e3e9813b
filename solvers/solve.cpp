#include "solvers/solve.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "api/solution_builder.hpp"
#include "solvers/routes.hpp"
#include "support/guest.hpp"
#include "verify/finish.hpp"
#include "zerodim/solve.hpp"

namespace zerodim::core {
namespace {

std::string listed(const std::vector<std::string>& names) {
  std::string text;
  for (std::size_t k = 0; k < names.size(); ++k)
    text += (k == 0 ? "" : k + 1 < names.size() ? ", " : " and ") + names[k];
  return text;
}

void require_solvable(const SystemData& system) {
  if (system.modulus != 0) {
    throw InputError("the system is over the integers modulo " + std::to_string(system.modulus) +
                         ", and solve finds complex roots; remove the modulus, or ask for its basis",
                     system.modulus_line);
  }
  if (!system.parameters.empty()) {
    throw InputError(std::string("the system has the parameter") +
                         (system.parameters.size() > 1 ? "s " : " ") + listed(system.parameters) +
                         "; put numbers in place of the parameters, or solve it as a family (zerodim sweep)",
                     system.parameters_line);
  }
  if (system.variables.empty()) throw InputError("the system has no variables");
}

std::string hint_for_positive_dimension(const SystemData& system, const Solution& solution) {
  for (std::size_t k = 0; k < system.variables.size(); ++k) {
    const auto& polynomials = system.equations.polynomials;
    if (std::all_of(polynomials.begin(), polynomials.end(),
                    [&](const Poly& f) { return f.derivative(k).is_zero(); })) {
      return system.variables[k] +
             " occurs in no equation; remove it from the variables, or give it an equation";
    }
  }
  // A misspelt name shows in this list.
  constexpr std::size_t kMostNames = 12;
  const bool lists_names =
      system.equations.polynomials.size() < system.variables.size() && system.variables.size() <= kMostNames;
  const bool one = solution.dimension == 1;
  return (lists_names ? "there are fewer equations than the unknowns " + listed(system.variables) + "; "
                      : "") +
         "to get finitely many roots, give " + listed(solution.free_variables) +
         (one ? " a value" : " values") + ", or add " +
         (one ? "an independent equation" : std::to_string(solution.dimension) + " independent equations");
}

void fill_solution(const SystemData& system, const TypedEquations& typed, const Options& options,
                   const Context& context, Solution& solution) {
  if (static_cast<std::size_t>(options.digits) > options.limits.digits) {
    throw LimitError("more digits were asked for than the limit of " + std::to_string(options.limits.digits));
  }
  const Equations equations = without_repeats(system.equations);
  Primes primes(fingerprint(equations));
  const Request request{options.method, options.prove ? Proof::always : Proof::if_cheap, options.exact};
  const Answer answer = find_roots(equations, request, primes, context);

  if (answer.status == Status::solved) {
    solution.dimension = 0;
    std::vector<DecimalRoot> roots = round_to_decimals(*answer.roots, options.digits, context);
    typed.spot_check(roots, options.digits, context);
    for (DecimalRoot& root : roots) {
      if (root.real || !options.real_only) solution.roots.push_back(SolutionBuilder::root(std::move(root)));
    }
  } else if (answer.status == Status::positive_dimensional) {
    solution.dimension = static_cast<int>(answer.free_variables.size());
    for (const std::size_t k : answer.free_variables) solution.free_variables.push_back(system.variables[k]);
    solution.reason = hint_for_positive_dimension(system, solution);
  } else if (system.has_decimals && equations.polynomials.size() > equations.variable_count) {
    solution.reason =
        "decimals are read exactly, and rounded data seldom satisfies more equations than unknowns; solve " +
        std::to_string(equations.variable_count) + " of the equations, and check the others on the roots";
  }
  solution.status = answer.status;
  solution.count = answer.count;
  solution.completeness = answer.proved ? Completeness::proved : Completeness::probable;
  solution.method = answer.method;
}

}  // namespace

Solution solve_system(const SystemData& system, const TypedEquations& typed, const Options& options) {
  const GuestScope scope;
  require_solvable(system);
  const Context context(options);
  Solution solution;
  try {
    fill_solution(system, typed, options, context, solution);
  } catch (const LimitError& error) {
    solution = {};
    solution.reason = error.what();
  } catch (const std::bad_alloc&) {
    solution = {};
    solution.reason = "the memory ran out";
  }
  solution.variables = system.variables;
  for (const auto& [stage, seconds] : context.stage_times()) solution.times.push_back({stage, seconds});
  return solution;
}

}  // namespace zerodim::core

zerodim::Solution zerodim::solve(const System& system, const Options& options) {
  const core::SystemData& data = core::data_of(system);
  return core::solve_system(data, core::TypedEquations(data), options);
}
