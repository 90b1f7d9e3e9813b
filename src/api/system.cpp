#include "zerodim/system.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <ostream>
#include <system_error>
#include <utility>

#include "api/convert.hpp"
#include "io/parse.hpp"
#include "io/print.hpp"
#include "io/source.hpp"
#include "polynomial/system_data.hpp"
#include "support/guest.hpp"

namespace zerodim {

namespace core {

struct SystemAccess {
  static const SystemData& data(const System& system) { return *system.data_; }
  static System make(SystemData data) {
    System system;
    system.data_ = std::make_shared<const SystemData>(std::move(data));
    return system;
  }
};

const SystemData& data_of(const System& system) { return SystemAccess::data(system); }

System make_system(SystemData data) { return SystemAccess::make(std::move(data)); }

}  // namespace core

namespace {

std::vector<std::string> names_of(const std::vector<Polynomial>& variables) {
  std::vector<std::string> names;
  for (const Polynomial& variable : variables) {
    names.push_back(variable.to_string());
    if (variable.degree() != 1 || !core::is_name(names.back())) {
      throw InputError(core::in_quotes(names.back()) + " is not a variable");
    }
  }
  return names;
}

std::vector<std::string> all_names(const core::SystemData& data) {
  std::vector<std::string> names = data.variables;
  names.insert(names.end(), data.parameters.begin(), data.parameters.end());
  return names;
}

/// Stops a little past `most_bytes`, since a pipe or a device may never end.
std::string read_file(const std::string& path, std::size_t most_bytes) {
  const auto fail = [&] {
    throw InputError("cannot read '" + path + "': " + std::generic_category().message(errno));
  };
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rbe"), close);
  if (!file) fail();
  std::string bytes;
  std::array<char, 1U << 14U> block;
  while (bytes.size() <= most_bytes && std::feof(file.get()) == 0) {
    const std::size_t size = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0) fail();
    bytes.append(block.data(), size);
  }
  return bytes;
}

}  // namespace

System::System(const std::vector<Polynomial>& equations, const std::vector<Polynomial>& variables,
               const std::vector<Polynomial>& parameters, std::uint64_t modulus) {
  const core::GuestScope guest;
  if (modulus != 0 && n_is_prime(modulus) == 0)
    throw InputError("the modulus " + std::to_string(modulus) + " is not prime");
  core::SystemData data;
  data.modulus = modulus;
  data.parameters = names_of(parameters);
  data.variables = names_of(variables);
  if (variables.empty()) {
    data.variables = core::names_in(equations);
    for (const std::string& parameter : data.parameters) std::erase(data.variables, parameter);
  }
  if (data.variables.empty()) throw InputError("there is no variable to solve for");
  const std::vector<std::string> names = all_names(data);
  core::check_names(names);
  data.equations.variable_count = names.size();
  for (const Polynomial& equation : equations) {
    const core::Poly& poly = data.equations.polynomials.emplace_back(core::to_poly(equation, names));
    data.has_decimals = data.has_decimals || core::has_decimals(equation);
    const std::string objection = modulus == 0 ? "" : core::modulus_objection(poly, modulus);
    if (!objection.empty()) throw InputError(objection);
  }
  data_ = std::make_shared<const core::SystemData>(std::move(data));
}

std::vector<Polynomial> System::equations() const {
  const core::GuestScope guest;
  const std::vector<std::string> names = all_names(*data_);
  std::vector<Polynomial> result;
  for (const core::Poly& poly : data_->equations.polynomials) {
    result.push_back(core::to_polynomial(poly, names, data_->has_decimals));
  }
  return result;
}

const std::vector<std::string>& System::variables() const { return data_->variables; }

const std::vector<std::string>& System::parameters() const { return data_->parameters; }

std::uint64_t System::modulus() const { return data_->modulus; }

std::string System::to_string() const {
  const core::GuestScope guest;
  return core::to_string(*data_);
}

std::ostream& operator<<(std::ostream& stream, const System& system) { return stream << system.to_string(); }

System parse_system(std::string_view text, const Limits& limits) {
  const core::GuestScope guest;
  return core::make_system(core::parse_system_data(text, limits));
}

System read_system(const std::string& path, const Limits& limits) {
  return parse_system(read_file(path, limits.file_bytes), limits);
}

Polynomial parse_polynomial(std::string_view text, const std::vector<std::string>& variables,
                            const Limits& limits) {
  const core::GuestScope guest;
  core::check_names(variables);
  core::SystemData data = core::parse_equation(text, variables, limits);
  return core::to_polynomial(std::move(data.equations.polynomials[0]), data.variables, data.has_decimals,
                             variables.empty());
}

}  // namespace zerodim
