#pragma once

#include <string>
#include <vector>

#include "../common/families.hpp"
#include "polynomial/system_data.hpp"
#include "zerodim/algebra.hpp"

namespace zerodim {

using Texts = std::vector<std::string>;

/// In the variables u0, u1 and so on.
inline System as_system(const core::Equations& equations, std::uint64_t modulus = 0) {
  core::SystemData data{{}, {}, equations, modulus};
  while (data.variables.size() < equations.variable_count) {
    data.variables.push_back(std::string("u").append(std::to_string(data.variables.size())));
  }
  return core::make_system(data);
}

inline System modulo(const System& system, std::uint64_t prime) {
  return System(system.equations(), variables(system.variables()), {}, prime);
}

inline Options proving() {
  Options options;
  options.prove = true;
  return options;
}

inline Basis basis_of(const std::string& text, const MonomialOrder& order = MonomialOrder::grevlex()) {
  return groebner_basis(parse_system(text), order, proving());
}

}  // namespace zerodim
