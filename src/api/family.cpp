#include "zerodim/family.hpp"

#include "solvers/family.hpp"
#include "support/guest.hpp"
#include "zerodim/solution.hpp"

namespace zerodim {

Family::Family(const System& system, const Options& options) {
  const core::GuestScope guest;
  data_ = core::learn_family(core::data_of(system), core::Context(options));
}

const std::vector<std::string>& Family::variables() const { return data_->system.variables; }
const std::vector<std::string>& Family::parameters() const { return data_->system.parameters; }
std::size_t Family::generic_count() const { return data_->generic_count; }
bool Family::has_fast_path() const { return data_->has_fast_path(); }
const std::string& Family::reason() const { return data_->reason; }

Workspace::Workspace(const Family& family, const Options& options) {
  const core::GuestScope guest;
  solver_ = std::make_unique<core::InstanceSolver>(family.data_, options);
}

Workspace::Workspace(Workspace&& other) noexcept = default;
Workspace& Workspace::operator=(Workspace&& other) noexcept = default;
Workspace::~Workspace() = default;

const Instance& Workspace::solve(ParameterValues values, Fallback fallback) {
  const core::GuestScope guest;
  return solver_->solve({values.data(), values.size()}, fallback);
}

const std::vector<std::complex<double>>& Workspace::derivative(std::size_t root) {
  const core::GuestScope guest;
  return solver_->derivative(root);
}

Solution Workspace::solve_decimals(const std::vector<std::string_view>& values, int digits,
                                   Fallback fallback) {
  const core::GuestScope guest;
  return solver_->solve_decimals(values, digits, fallback);
}

bool Workspace::on_fast_path() const { return solver_->on_fast_path(); }

}  // namespace zerodim
