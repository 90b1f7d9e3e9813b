// How much more memory the process can get. There are two kinds of limit. Past a cap on mappings, which
// `ulimit -v` and `ulimit -d` set, an allocation fails, whether or not its pages would ever be touched. The
// other limits count only the pages in use, and no allocation fails at them.
#pragma once

#include <cmath>
#include <cstddef>

namespace zerodim::core {

inline constexpr double kMebibyte = 1 << 20U;

/// Whether mappings are capped. Reads no file.
bool has_mapping_cap();

/// The bytes that the caps on mappings leave. Without a cap it is infinite, and reads no file.
double mapping_room();

struct MemoryState {
  double resident;       ///< The bytes in use.
  double resident_room;  ///< What the caller's limit, the control groups and the machine leave.
  double mapping_room;

  /// The bytes that a call may allocate, having `taken` so many already. GMP and FLINT end the process when
  /// an allocation fails, so a reserve is kept for them under a cap. It grows with the call, as their
  /// temporary numbers do.
  double available(double taken) const;
};

/// `limit` bounds the resident size, unless it is 0. Room beyond `enough` may be understated, to save time.
MemoryState memory_state(std::size_t limit, double enough = HUGE_VAL);

/// The bytes that a call may allocate at its start.
double available_memory(std::size_t limit);

/// For code that runs without a `Context`. Throws `LimitError` unless the caps on mappings leave `bytes`,
/// beside the reserve for GMP and FLINT. Without a cap it reads no file.
void require_mapping_room(double bytes);

}  // namespace zerodim::core
