#pragma once

#include <cstddef>

namespace zerodim::core {

/// The bytes that the process can still allocate: under `limit` on its resident size (0 for none), under
/// its limit on address space, and within the machine's memory.
double available_memory(std::size_t limit);

}  // namespace zerodim::core
