#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "polynomial/equations.hpp"

namespace zerodim {
class System;
}

namespace zerodim::core {

class ExpressionTree;

/// What a public `System` holds.
struct SystemData {
  std::vector<std::string> variables;
  std::vector<std::string> parameters;
  Equations equations;        ///< In the variables followed by the parameters.
  std::uint64_t modulus = 0;  ///< 0 over the complex numbers.
  bool has_decimals = false;  ///< Some coefficient was a decimal or a double, so may be rounded data.
  // Where a text declared them, for refusals; 0 when it did not.
  std::size_t parameters_line = 0;
  std::size_t modulus_line = 0;
  /// One for each of `equations`, if they were read from a text.
  std::shared_ptr<const std::vector<ExpressionTree>> typed = nullptr;
};

const SystemData& data_of(const System& system);
System make_system(SystemData data);

}  // namespace zerodim::core
