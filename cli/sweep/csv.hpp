// The syntax of CSV, in and out.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "../text_reader.hpp"

namespace zerodim::cli {

struct Record {
  std::vector<std::string> cells;  ///< Without quotation marks, and without the spaces around them.
  std::size_t line = 0;
  const char* problem = nullptr;  ///< Why the cells cannot be trusted.
  std::size_t bytes = 0;

  bool is_empty() const;
};

/// Reads records in bounded memory. A quotation mark that is never closed spoils its own line alone.
class CsvReader {
 public:
  static constexpr std::size_t kMostBytes = std::size_t{1} << 22U;

  explicit CsvReader(const std::string& path) : reader_(path) {}

  /// Whether a line or the end has arrived, or arrives within this time.
  bool ready(int milliseconds = 0);
  bool at_end() { return !has(0); }
  /// The next record. With "\n" as the separator, it has one cell.
  Record peek(char separator);
  /// The text of the record that `peek` has just given.
  std::string_view text_of(const Record& record) const { return {text_.data() + start_, record.bytes}; }
  /// Moves past a record from `peek`.
  void consume(const Record& record);
  double fraction() const { return reader_.fraction(); }

 private:
  // Offsets count from the start of the next record.
  bool has(std::size_t offset) { return start_ + offset < text_.size() || read_up_to(offset); }
  bool read_up_to(std::size_t offset);
  char at(std::size_t offset) { return offset < kMostBytes && has(offset) ? text_[start_ + offset] : '\0'; }
  std::size_t skip_spaces(std::size_t offset, char separator);
  std::size_t end_of_cell(std::size_t offset, char separator);
  bool read_quoted(std::size_t& offset, char separator, std::string& cell);

  TextReader reader_;
  std::string text_;
  std::size_t start_ = 0;
  std::size_t line_ = 1;
  std::size_t usual_width_ = 0;
};

/// Without spaces at either end, typographic and invisible ones included.
std::string_view trimmed(std::string_view text);

/// A cell on one line that no spreadsheet takes for a formula, whether it splits at commas or at semicolons.
std::string text_cell(std::string_view text);

}  // namespace zerodim::cli
