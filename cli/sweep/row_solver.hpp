#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "batch.hpp"
#include "table.hpp"
#include "zerodim/family.hpp"

namespace zerodim::cli {

/// What the output of a row depends on, besides the system and the row.
struct RowSettings {
  Options options;
  bool json = false;
  std::vector<std::string> kept;
};

/// Appends a row to the text of a batch.
void pack(const Row& row, std::string& text);

/// What the output starts with.
std::string output_header(const Family& family, const RowSettings& settings);

/// Turns rows into their output, on one thread.
class RowSolver {
 public:
  RowSolver(const Family& family, const RowSettings& settings);

  /// The batch is worthless if the options' token was cancelled meanwhile.
  void solve(Batch& batch);

 private:
  using Cells = std::vector<std::string_view>;

  Solution solve_row(std::string& error, Tally& tally);
  void write_csv(const Solution& solution, const char* status, std::uint64_t row, std::string& text) const;
  void write_json(const Solution& solution, const char* status, std::uint64_t row, std::string& text) const;

  RowSettings settings_;
  std::vector<std::string> variables_;
  Workspace workspace_;
  Cells values_;
  Cells kept_;
  std::size_t last_size_ = 0;
};

}  // namespace zerodim::cli
