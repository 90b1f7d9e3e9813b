// A libFuzzer target for all input formats; tests/fuzz/run builds and runs it.
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "io/parse.hpp"
#include "io/print.hpp"
#include "zerodim/error.hpp"

/// Any bytes are either refused with a place, or give a system that prints and reads back as itself.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zerodim;
  Limits limits;
  limits.degree = 200;
  limits.terms = 500;
  limits.digits = 300;
  core::SystemData system;
  try {
    system = core::parse_system_data({reinterpret_cast<const char*>(data), size}, limits);
  } catch (const Error& error) {
    if (error.line() == 0 || error.column() == 0) std::abort();
    return 0;
  }
  const core::SystemData again = core::parse_system_data(core::to_string(system), {});
  if (again.variables != system.variables || again.parameters != system.parameters ||
      again.modulus != system.modulus || again.equations.polynomials != system.equations.polynomials) {
    std::abort();
  }
  return 0;
}
