#include "csv.hpp"

#include <algorithm>
#include <array>

namespace zerodim::cli {
namespace {

/// Past this, a quotation mark is more likely stray than the start of one cell.
constexpr std::size_t kMostLinesInCell = 200;

bool ends_cell(char next, char separator) { return next == separator || next == '\n' || next == '\0'; }

bool starts_formula(std::string_view text) {
  constexpr std::array<std::string_view, 8> kSigns{"=", "+", "-", "@", "＝", "＋", "－", "＠"};
  while ((text = trimmed(text)).starts_with('"')) text.remove_prefix(1);
  return std::any_of(kSigns.begin(), kSigns.end(),
                     [&](std::string_view sign) { return text.starts_with(sign); });
}

}  // namespace

bool Record::is_empty() const {
  return problem == nullptr &&
         std::all_of(cells.begin(), cells.end(), [](auto& cell) { return cell.empty(); });
}

bool CsvReader::read_up_to(std::size_t offset) {
  while (start_ + offset >= text_.size()) {
    text_.erase(0, std::exchange(start_, 0));
    if (!reader_.read(text_)) return false;
  }
  return true;
}

bool CsvReader::ready(int milliseconds) {
  while (text_.find('\n', start_) == std::string::npos && text_.size() - start_ < kMostBytes) {
    if (!reader_.ready(milliseconds)) return false;
    if (!has(text_.size() - start_)) break;
  }
  return true;
}

std::size_t CsvReader::skip_spaces(std::size_t offset, char separator) {
  while (at(offset) == ' ' || (at(offset) == '\t' && separator != '\t')) ++offset;
  return offset;
}

std::size_t CsvReader::end_of_cell(std::size_t offset, char separator) {
  while (!ends_cell(at(offset), separator)) {
    const std::string_view arrived = std::string_view(text_).substr(start_, kMostBytes);
    while (offset < arrived.size() && !ends_cell(arrived[offset], separator)) ++offset;
  }
  return offset;
}

/// From an opening quotation mark to just past the closing one. False, changing nothing, if there is none.
bool CsvReader::read_quoted(std::size_t& offset, char separator, std::string& cell) {
  std::string text;
  std::size_t lines = 1;
  std::size_t end = offset + 1;
  for (; at(end) != '"' || at(++end) == '"'; ++end) {
    if (at(end) == '\0' || (at(end) == '\n' && ++lines > kMostLinesInCell)) return false;
    text += at(end);
  }
  // That was the opening mark of a cell in a later row.
  if (lines > 1 && !ends_cell(at(skip_spaces(end, separator)), separator)) return false;
  offset = end;
  cell = std::move(text);
  return true;
}

Record CsvReader::peek(char separator) {
  Record record;
  record.line = line_;
  record.cells.reserve(usual_width_);
  std::size_t offset = 0;
  for (bool more = true; more; ++offset) {
    std::string cell;
    offset = skip_spaces(offset, separator);
    if (at(offset) == '"' && record.problem == nullptr && !read_quoted(offset, separator, cell))
      record.problem = "a quotation mark is not closed";
    const std::size_t end = end_of_cell(offset, separator);
    const std::string_view rest = std::string_view(text_).substr(start_ + offset, end - offset);
    record.cells.emplace_back(trimmed(cell.empty() ? rest : cell.append(rest)));
    offset = end;
    more = at(offset) == separator && separator != '\n';
    record.bytes = offset;
  }
  if (record.bytes >= kMostBytes) record.problem = "the row is longer than 4 MiB";
  return record;
}

void CsvReader::consume(const Record& record) {
  line_ += 1 + std::count(text_.data() + start_, text_.data() + start_ + record.bytes, '\n');
  start_ += record.bytes;
  usual_width_ = std::min<std::size_t>(record.cells.size(), 256);
  while (has(0) && text_[start_++] != '\n') {
  }
}

std::string_view trimmed(std::string_view text) {
  // The last is the mark that old programs put at the end of a file.
  constexpr std::array<std::string_view, 11> kSpaces{
      " ", "\t", "\n", "\u00A0", "\u2009", "\u200B", "\u200E", "\u200F", "\u202F", "\u3000", "\x1A"};
  const auto is_visible = [](char c) { return c > ' ' && c <= '~'; };
  for (std::size_t size = 0; size != text.size();) {
    if (text.empty() || (is_visible(text.front()) && is_visible(text.back()))) break;
    size = text.size();
    for (const std::string_view space : kSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string text_cell(std::string_view text) {
  std::string line(text);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, ' ');
  std::string cell;
  for (std::size_t k = 0; k < line.size(); ++k) {
    if ((k == 0 || line[k - 1] == ';') && starts_formula(std::string_view(line).substr(k))) cell += '\'';
    cell.append(line[k] == '"' ? 2 : 1, line[k]);
  }
  return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

}  // namespace zerodim::cli
