#include "columns.hpp"

#include <algorithm>
#include <utility>

namespace zerodim::cli {

void Columns::add_number(std::string text) {
  const std::size_t before = std::min(text.find_first_of(".e"), text.size());
  add_cell(std::move(text), before, 2);
}

void Columns::add_heading(std::string text) { add_cell(std::move(text), 1, 2); }

void Columns::add_cell(std::string text, std::size_t before, std::size_t gap) {
  const auto starts_character = [](char c) { return static_cast<unsigned char>(c) >> 6U != 2; };
  const std::size_t size = std::count_if(text.begin(), text.end(), starts_character);
  const std::size_t index = rows_.back().size();
  if (index == columns_.size()) columns_.emplace_back();
  columns_[index].before = std::max(columns_[index].before, gap + before);
  columns_[index].after = std::max(columns_[index].after, size - before);
  rows_.back().push_back({std::move(text), {before, size - before}});
}

std::size_t Columns::width() const {
  std::size_t total = 0;
  for (const Extent& column : columns_) total += column.before + column.after;
  return total;
}

std::string Columns::text() const {
  // Padding a short number to the length of a very long one helps nobody.
  constexpr std::size_t kMostPadding = 60;
  std::string text;
  for (std::size_t row = 0; row + 1 < rows_.size(); ++row) {
    std::size_t padding = 0;
    for (std::size_t k = 0; k < rows_[row].size(); ++k) {
      const Cell& cell = rows_[row][k];
      padding += columns_[k].before - cell.extent.before;
      if (!cell.text.empty()) text.append(std::exchange(padding, 0), ' ').append(cell.text);
      const std::size_t rest = columns_[k].after - cell.extent.after;
      padding += rest > kMostPadding && columns_[k].after > 2 * kMostPadding ? 0 : rest;
    }
    text += '\n';
  }
  return text;
}

}  // namespace zerodim::cli
