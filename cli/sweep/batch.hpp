#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace zerodim::cli {

/// A polynomial hash, which tells files apart however they are cut into pieces. It is no guard against
/// forgery.
struct Hash {
  std::uint64_t value = 1;

  Hash& add(std::string_view bytes) {
    constexpr std::uint64_t kBase = 0x9E3779B97F4A7C15;
    constexpr std::uint64_t kSquare = kBase * kBase;
    const auto at = [&bytes](std::size_t k) -> std::uint64_t { return static_cast<unsigned char>(bytes[k]); };
    std::uint64_t sum = value;
    // Four steps at once, so that their products need not wait for each other.
    for (; bytes.size() >= 4; bytes.remove_prefix(4))
      sum = sum * (kSquare * kSquare) + (at(0) * (kSquare * kBase) + at(1) * kSquare + at(2) * kBase + at(3));
    for (; !bytes.empty(); bytes.remove_prefix(1)) sum = sum * kBase + at(0);
    value = sum;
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
