#pragma once

#include <cstddef>
#include <cstdint>
#include <map>

#include "output.hpp"
#include "ranks.hpp"
#include "table.hpp"
#include "workers.hpp"

namespace zerodim::cli {

/// Deals rows to threads and ranks, and writes their output in row order. It lets a fixed number of batches
/// be under way, which bounds the memory. Their size follows the clock, but the output does not depend on it.
class Dispatcher {
 public:
  /// Skips the rows that `output` already has. Throws `InputError` if they are not the same rows.
  Dispatcher(Table& table, Workers& workers, Ranks& ranks, Output& output);

  /// Works or waits for a moment. False once every row is written.
  bool step();

 private:
  void deal();
  Batch read_batch();
  void write(const Batch& batch);

  Table& table_;
  Workers& workers_;
  Ranks& ranks_;
  Output& output_;

  Row row_;
  Hash input_;
  bool input_ended_ = false;
  std::uint64_t rows_read_ = 0;
  std::size_t batch_rows_ = 1;
  std::uint64_t dealt_ = 0;
  std::uint64_t written_ = 0;
  std::map<std::uint64_t, Batch> solved_;
};

}  // namespace zerodim::cli
