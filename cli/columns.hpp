#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace zerodim::cli {

/// Text in aligned columns, filled row by row.
class Columns {
 public:
  /// Aligned to the left, `gap` spaces after the column before.
  void add(std::string text, std::size_t gap = 2) { add_cell(std::move(text), 0, gap); }
  /// Aligned at the decimal point.
  void add_number(std::string text);
  /// For a column of numbers: it starts over their units.
  void add_heading(std::string text);
  void end_row() { rows_.emplace_back(); }

  std::size_t width() const;
  std::string text() const;

 private:
  /// Widths before and after the point of alignment.
  struct Extent {
    std::size_t before = 0;
    std::size_t after = 0;
  };
  struct Cell {
    std::string text;
    Extent extent;
  };

  void add_cell(std::string text, std::size_t before, std::size_t gap);

  std::vector<std::vector<Cell>> rows_{1};
  std::vector<Extent> columns_;
};

}  // namespace zerodim::cli
