#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace zerodim::cli {

/// FNV-1a, which tells files apart however they are cut into pieces. It is no guard against forgery.
struct Hash {
  std::uint64_t value = 0xCBF29CE484222325;

  Hash& add(std::string_view bytes) {
    for (const unsigned char byte : bytes) value = (value ^ byte) * 0x100000001B3;
    return *this;
  }
  friend bool operator==(const Hash&, const Hash&) = default;
};

/// Rows by their outcome.
struct Tally {
  std::uint64_t rows = 0;
  std::uint64_t bad = 0;
  std::uint64_t stopped = 0;
  std::uint64_t infinite = 0;
  std::uint64_t fast = 0;

  void add(const Tally& other) {
    rows += other.rows;
    bad += other.bad;
    stopped += other.stopped;
    infinite += other.infinite;
    fast += other.fast;
  }
};

/// Consecutive rows, on their way to a thread or a rank and back.
struct Batch {
  struct Label {
    std::uint64_t sequence = 0;
    std::uint64_t first_row = 0;
    Hash input;  ///< Of all rows up to the last of these.
    Tally tally;
    double seconds = 0;
  } label;
  /// The rows as `pack` writes them, and once solved their output.
  std::string text;
};

}  // namespace zerodim::cli
