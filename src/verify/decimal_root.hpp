#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace zerodim::core {

/// A disc as it is printed.
struct DecimalDisc {
  std::string re;
  std::string im;
  std::string radius;
};

struct DecimalRoot {
  std::vector<DecimalDisc> values;
  std::size_t multiplicity = 1;
  bool real = false;
};

}  // namespace zerodim::core
