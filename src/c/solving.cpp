// The C API's solutions and families.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "c/boundary.hpp"
#include "support/guest.hpp"
#include "zerodim/family.hpp"
#include "zerodim/solve.hpp"

using zerodim::InputError;
using zerodim::core::create;
using zerodim::core::guarded;
using zerodim::core::not_null;
using zerodim::core::or_defaults;

/// The answer of `solve`, or else a view of a workspace's instance.
struct zerodim_solution {
  zerodim::Solution value;
  const zerodim::Instance* instance = nullptr;
};

struct zerodim_family {
  zerodim::Family value;
};

struct zerodim_workspace {
  zerodim::Workspace value;
  zerodim_solution answer{};
};

static_assert(static_cast<int>(zerodim::Status::solved) == ZERODIM_SOLVED &&
              static_cast<int>(zerodim::Status::no_solutions) == ZERODIM_NO_SOLUTIONS &&
              static_cast<int>(zerodim::Status::positive_dimensional) == ZERODIM_POSITIVE_DIMENSIONAL &&
              static_cast<int>(zerodim::Status::stopped) == ZERODIM_STOPPED);
static_assert(static_cast<int>(zerodim::Completeness::proved) == ZERODIM_PROVED &&
              static_cast<int>(zerodim::Completeness::probable) == ZERODIM_PROBABLE &&
              static_cast<int>(zerodim::Completeness::isolated) == ZERODIM_ISOLATED);

namespace {

/// A radius around `disc.to_complex()`. Rounding moves each part by little more than 2^-53 of itself, or by
/// less than the least normal double. The last factor covers the roundings of this sum and of the radius.
double radius_in_doubles(const zerodim::Disc& disc) {
  const std::string& text = disc.radius_string();
  double radius = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), radius).ec != std::errc()) {
    radius = text.find("e-") == std::string::npos ? HUGE_VAL : 0;
  }
  const std::complex<double> centre = disc.to_complex();
  const double rounding = 0x1p-52 * std::abs(centre.real()) + 0x1p-52 * std::abs(centre.imag());
  return (radius + rounding + 4 * std::numeric_limits<double>::min()) * (1 + 0x1p-49);
}

void write(double* pairs, size_t index, std::complex<double> value) {
  pairs[2 * index] = value.real();
  pairs[2 * index + 1] = value.imag();
}

void require_root(const zerodim_solution* solution, size_t root) {
  if (root >= zerodim_solution_size(not_null(solution, "solution"))) {
    throw InputError("there is no root " + std::to_string(root));
  }
}

}  // namespace

int zerodim_solve(const zerodim_system* system, const zerodim_options* options, zerodim_solution** solution) {
  return create(solution,
                [&] { return zerodim::solve(not_null(system, "system")->value, or_defaults(options)); });
}

void zerodim_solution_free(zerodim_solution* solution) { delete solution; }

int zerodim_solution_status(const zerodim_solution* solution) {
  if (solution == nullptr) return ZERODIM_STOPPED;
  return static_cast<int>(solution->instance ? solution->instance->status() : solution->value.status);
}

int zerodim_solution_completeness(const zerodim_solution* solution) {
  if (solution == nullptr) return ZERODIM_PROBABLE;
  return static_cast<int>(solution->instance ? solution->instance->completeness()
                                             : solution->value.completeness);
}

const char* zerodim_solution_reason(const zerodim_solution* solution) {
  if (solution == nullptr) return "";
  return (solution->instance ? solution->instance->reason() : solution->value.reason).c_str();
}

int zerodim_solution_dimension(const zerodim_solution* solution) {
  if (solution == nullptr) return -1;
  return solution->instance ? solution->instance->dimension() : solution->value.dimension;
}

size_t zerodim_solution_count(const zerodim_solution* solution) {
  if (solution == nullptr) return 0;
  return solution->instance ? solution->instance->count() : solution->value.count;
}

size_t zerodim_solution_size(const zerodim_solution* solution) {
  if (solution == nullptr) return 0;
  return solution->instance ? solution->instance->size() : solution->value.roots.size();
}

size_t zerodim_solution_real_size(const zerodim_solution* solution) {
  if (solution == nullptr) return 0;
  if (solution->instance) return solution->instance->real_size();
  const auto& roots = solution->value.roots;
  const auto is_real = [](const zerodim::Root& root) { return root.is_real(); };
  return static_cast<size_t>(std::partition_point(roots.begin(), roots.end(), is_real) - roots.begin());
}

int zerodim_solution_root(const zerodim_solution* solution, size_t root, double* centres, double* radii,
                          size_t* multiplicity) {
  return guarded([&] {
    require_root(solution, root);
    const auto copy = [&](const auto& found, const auto& centre, const auto& radius) {
      for (size_t k = 0; k < found.size(); ++k) {
        if (centres != nullptr) write(centres, k, centre(k));
        if (radii != nullptr) radii[k] = radius(k);
      }
      if (multiplicity != nullptr) *multiplicity = found.multiplicity();
    };
    if (solution->instance) {
      const zerodim::InstanceRoot found = (*solution->instance)[root];
      const auto centre = [&](size_t k) { return found[k]; };
      copy(found, centre, [&](size_t k) { return found.radius(k); });
    } else {
      const zerodim::core::GuestScope scope;
      const zerodim::Root& found = solution->value.roots[root];
      const auto centre = [&](size_t k) { return found[k].to_complex(); };
      copy(found, centre, [&](size_t k) { return radius_in_doubles(found[k]); });
    }
  });
}

int zerodim_solution_decimals(const zerodim_solution* solution, size_t root, size_t variable,
                              const char** real, const char** imag, const char** radius) {
  return guarded([&] {
    require_root(solution, root);
    if (solution->instance) throw InputError("an instance of a family has doubles, not decimals");
    const zerodim::Root& found = solution->value.roots[root];
    if (variable >= found.size()) throw InputError("there is no variable " + std::to_string(variable));
    if (real != nullptr) *real = found[variable].real_string().c_str();
    if (imag != nullptr) *imag = found[variable].imag_string().c_str();
    if (radius != nullptr) *radius = found[variable].radius_string().c_str();
  });
}

int zerodim_family_create(const zerodim_system* system, const zerodim_options* options,
                          zerodim_family** family) {
  return create(family,
                [&] { return zerodim::Family(not_null(system, "system")->value, or_defaults(options)); });
}

void zerodim_family_free(zerodim_family* family) { delete family; }

size_t zerodim_family_generic_count(const zerodim_family* family) {
  return family == nullptr ? 0 : family->value.generic_count();
}

int zerodim_workspace_create(const zerodim_family* family, const zerodim_options* options,
                             zerodim_workspace** workspace) {
  return create(workspace,
                [&] { return zerodim::Workspace(not_null(family, "family")->value, or_defaults(options)); });
}

void zerodim_workspace_free(zerodim_workspace* workspace) { delete workspace; }

int zerodim_workspace_solve(zerodim_workspace* workspace, const double* values, size_t count,
                            int allow_fallback, const zerodim_solution** solution) {
  return guarded([&] {
    *not_null(solution, "the place for the result") = nullptr;
    not_null(workspace, "workspace");
    if (count != 0) not_null(values, "values");
    const auto fallback = allow_fallback != 0 ? zerodim::Fallback::allowed : zerodim::Fallback::forbidden;
    workspace->answer.instance = &workspace->value.solve(zerodim::ParameterValues(values, count), fallback);
    *solution = &workspace->answer;
  });
}

int zerodim_workspace_on_fast_path(const zerodim_workspace* workspace) {
  return workspace != nullptr && workspace->value.on_fast_path() ? 1 : 0;
}

int zerodim_workspace_derivative(zerodim_workspace* workspace, size_t root, double* derivatives) {
  return guarded([&] {
    not_null(derivatives, "derivatives");
    const auto& values = not_null(workspace, "workspace")->value.derivative(root);
    for (size_t k = 0; k < values.size(); ++k) write(derivatives, k, values[k]);
  });
}
