#include "table.hpp"

#include <strings.h>

#include <algorithm>

#include "../common.hpp"

namespace zerodim::cli {
namespace {

constexpr std::size_t kRowsAhead = 1000;

std::vector<std::string> concatenated(std::vector<std::string> first,
                                      const std::vector<std::string>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string_view cell_at(const Record& record, std::size_t column) {
  return column < record.cells.size() ? std::string_view(record.cells[column]) : "";
}

/// A piece of the cell, with no control character for a terminal to act on.
std::string quoted(std::string_view text) {
  std::string cell(text);
  std::replace_if(
      cell.begin(), cell.end(), [](unsigned char c) { return c < ' '; }, ' ');
  std::size_t size = 40;
  if (cell.size() <= size) return '\'' + cell + '\'';
  while (size > 0 && (cell[size] & 0xC0) == 0x80) --size;  // Not within a character.
  return '\'' + cell.substr(0, size) + "...'";
}

}  // namespace

Table::Table(const std::string& path, const std::vector<std::string>& parameters,
             const std::vector<std::string>& kept, char decimal_mark)
    : reader_(path),
      parameters_(parameters),
      names_(concatenated(parameters, kept)),
      file_(display_name(path)),
      header_(std::make_shared<Header>(find_header(reader_, names_, file_))),
      mark_is_given_(decimal_mark != 0),
      mark_(decimal_mark) {}

bool Table::ready(int milliseconds) {
  while (ahead_.empty()) {
    if (!reader_.ready(milliseconds)) return false;
    if (reader_.at_end()) break;
    read_record();
  }
  return true;
}

bool Table::next(Row& row) {
  while (ahead_.empty() && !reader_.at_end()) read_record();
  if (ahead_.empty()) return false;
  Entry entry = std::move(ahead_.front());
  const Record& record = entry.record;
  const std::vector<std::size_t>& columns = entry.header->columns;
  ahead_.pop_front();
  bytes_ahead_ -= record.bytes;

  row.error = shape_error(entry);
  row.values.assign(parameters_.size(), "");
  for (std::size_t k = 0; k < entry.numbers.size(); ++k) {
    const std::string error = read_value(cell_at(record, columns[k]), entry.numbers[k], row.values[k]);
    if (row.error.empty() && !error.empty()) row.error = "column " + parameters_[k] + ": " + error;
  }
  if (!row.error.empty()) row.error.insert(0, "line " + std::to_string(record.line) + ": ");
  if (first_error_.empty()) first_error_ = row.error;
  row.kept.clear();
  for (std::size_t k = parameters_.size(); k < columns.size(); ++k)
    row.kept.emplace_back(cell_at(record, columns[k]));
  latest_ = std::move(entry.record);
  return true;
}

std::string Table::warnings() const {
  std::string text;
  if (first_joined_line_ != 0) {
    text += "; warning: quotation marks from line " + std::to_string(first_joined_line_) +
            " on make one row of lines that look like several";
  }
  if (ends_with_total()) text += "; warning: the last row looks like a total, and counts like any other";
  return text;
}

/// Whether a cell of the latest row calls it a total, as a spreadsheet's last row often is.
bool Table::ends_with_total() const {
  for (const char* word : {"total", "totals", "grand total", "sum", "summe", "gesamt", "average", "mean"}) {
    const auto says_so = [word](const std::string& cell) { return strcasecmp(cell.c_str(), word) == 0; };
    if (std::any_of(latest_.cells.begin(), latest_.cells.end(), says_so)) return true;
  }
  return false;
}

void Table::Marks::note(const Readings& number) {
  point = point || (number.by_comma.empty() && !number.by_point.empty());
  comma = comma || (number.by_point.empty() && !number.by_comma.empty());
}

void Table::read_record() {
  Entry entry{reader_.peek(header_->separator), header_, {}};
  const Record& record = entry.record;
  if (first_joined_line_ == 0 && joins_rows(reader_.text_of(record))) first_joined_line_ = record.line;
  // The second is the fence that comes along when a table is copied from Markdown.
  const bool is_blank = record.is_empty() || (record.cells.size() == 1 && record.cells[0] == "```");
  entry.numbers.reserve(parameters_.size());
  bool has_value = false;
  const bool is_whole = !is_blank && shape_error(entry).empty();
  for (std::size_t k = 0; is_whole && k < parameters_.size(); ++k) {
    const Readings& number = entry.numbers.emplace_back(read_number(cell_at(record, header_->columns[k])));
    in_parameters_.note(number);
    has_value = has_value || !number.any().empty();
  }
  if (!is_blank && !has_value && take_later_header()) return;
  reader_.consume(record);
  if (is_blank) return;
  saw_value_ = saw_value_ || has_value;
  if (has_value && mark_ == 0 && !in_parameters_.any()) {
    for (const std::string& cell : record.cells) in_any_column_.note(read_number(cell));
  }
  bytes_ahead_ += record.bytes;
  ahead_.push_back(std::move(entry));
}

/// Whether two lines of one record would each be a good row, as with two stray quotation marks.
bool Table::joins_rows(std::string_view text) const {
  if (text.find('\n') == std::string_view::npos) return false;
  const auto is_row = [&](std::string_view line) {
    Record parts;
    for (std::size_t end = 0; end != std::string_view::npos; line.remove_prefix(end + 1)) {
      end = line.find(header_->separator);
      parts.cells.emplace_back(trimmed(line.substr(0, end)));
    }
    return parts.cells.size() == header_->headings.size() &&
           std::all_of(header_->columns.data(), header_->columns.data() + parameters_.size(),
                       [&](std::size_t column) { return !read_number(parts.cells[column]).any().empty(); });
  };
  std::size_t rows = 0;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find('\n');
    rows += is_row(text.substr(0, end)) ? 1 : 0;
  }
  return rows > 1;
}

bool Table::take_later_header() {
  std::optional<Header> header = read_later_header(reader_, *header_, !saw_value_, names_, file_);
  if (header) header_ = std::make_shared<Header>(std::move(*header));
  return header.has_value();
}

/// The mark that is usual with this separator, unless the numbers show the other one alone.
void Table::learn_mark() {
  const bool comma_is_usual = header_->separator == ';';
  const bool& saw_usual = comma_is_usual ? in_parameters_.comma : in_parameters_.point;
  while (!saw_usual && ahead_.size() < kRowsAhead && bytes_ahead_ < CsvReader::kMostBytes &&
         !reader_.at_end())
    read_record();
  const Marks& seen = in_parameters_.any() ? in_parameters_ : in_any_column_;
  mark_ = (seen.point == seen.comma ? comma_is_usual : seen.comma) ? ',' : '.';
}

std::string Table::shape_error(const Entry& entry) const {
  if (entry.record.problem != nullptr) return entry.record.problem;
  const std::vector<std::string>& cells = entry.record.cells;
  const std::size_t width = entry.header->headings.size();
  if (cells.size() <= width) return "";
  // Empty cells at the end are harmless, unless they show that a split cell pushed the numbers along.
  const std::size_t* columns = entry.header->columns.data();
  const std::size_t last = *std::max_element(columns, columns + parameters_.size());
  if (std::all_of(cells.begin() + width, cells.end(), [](auto& cell) { return cell.empty(); }) &&
      std::all_of(cells.begin() + last + 1, cells.end() - (width - last - 1),
                  [](auto& cell) { return read_number(cell).any().empty(); }))
    return "";
  return "the row has " + counted(cells.size(), "cell") + " and the header " + with_commas(width) +
         "; a cell that holds the separator needs quotation marks";
}

/// Returns what is wrong with the cell, if anything.
std::string Table::read_value(std::string_view cell, const Readings& number, std::string& value) {
  if (cell.empty()) return "the cell is empty";
  if (number.any().empty()) return quoted(cell) + " is not a number";
  if (mark_is_given_) {
    value = number.by(mark_);
    return value.empty() ? quoted(cell) + " has the other decimal mark than --decimal gives" : "";
  }
  if (!number.is_ambiguous()) {
    value = number.any();
    return "";
  }
  if (mark_ == 0) learn_mark();
  if (cell.find(mark_) == std::string::npos) {
    return quoted(cell) + " is " + number.by_point + " with --decimal point and " + number.by_comma +
           " with --decimal comma; give one of them";
  }
  value = number.by(mark_);
  return "";
}

}  // namespace zerodim::cli
