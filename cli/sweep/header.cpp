#include "header.hpp"

#include <strings.h>

#include <algorithm>
#include <optional>

#include "../common.hpp"
#include "number.hpp"

namespace zerodim::cli {
namespace {

constexpr std::size_t kMostTitleLines = 1000;
constexpr std::string_view kSeparators = "\n,;\t|";

using Names = std::vector<std::string>;

std::vector<std::size_t> columns_named(const std::string& name, const Names& names, const Names& headings) {
  const auto is_alike = [&](const std::string& other) {
    return strcasecmp(other.c_str(), name.c_str()) == 0;
  };
  const bool ignore_case = std::count(headings.begin(), headings.end(), name) == 0 &&
                           std::count_if(names.begin(), names.end(), is_alike) == 1;
  std::vector<std::size_t> columns;
  for (std::size_t k = 0; k < headings.size(); ++k) {
    if (ignore_case ? is_alike(headings[k]) : headings[k] == name) columns.push_back(k);
  }
  return columns;
}

/// A line that may be the header, as one separator splits it.
struct Candidate {
  Record record;
  char separator = ',';
  Names missing;
  bool is_comment = false;

  bool beats(const Candidate& other) const {
    if (missing.size() != other.missing.size()) return missing.size() < other.missing.size();
    return record.line == other.record.line && record.cells.size() > other.record.cells.size();
  }
};

Candidate best_split(CsvReader& reader, std::string_view separators, const Names& names) {
  std::optional<Candidate> best;
  for (const char separator : separators) {
    Candidate next{reader.peek(separator), separator, {}};
    Names& headings = next.record.cells;
    // As numpy.savetxt writes a header.
    next.is_comment = headings[0].size() > 1 && headings[0][0] == '#';
    if (next.is_comment) headings[0] = std::string(trimmed(headings[0].substr(1)));
    for (const std::string& name : names) {
      if (columns_named(name, names, headings).empty()) next.missing.push_back(name);
    }
    if (!best || next.beats(*best)) best = std::move(next);
  }
  return std::move(*best);
}

/// Of a line such as "sep=;", or 0.
char declared_separator(CsvReader& reader) {
  const std::string line = reader.peek('\n').cells[0];
  if (strncasecmp(line.c_str(), "sep=", 4) != 0) return 0;
  return line.size() == 4 ? '\t' : line[4];
}

[[noreturn]] void refuse_twins(const std::string& file, std::size_t line, const std::string& name,
                               const std::vector<std::size_t>& columns) {
  throw InputError(file + ", line " + std::to_string(line) + ": columns " + std::to_string(columns[0] + 1) +
                   " and " + std::to_string(columns[1] + 1) + " are both named " + name + "; rename one");
}

Header header_of(const Candidate& found, const Names& names, const std::string& file) {
  const Names& headings = found.record.cells;
  Header header{found.separator, headings, {}, found.is_comment};
  for (const std::string& name : names) {
    const std::vector<std::size_t> columns = columns_named(name, names, headings);
    if (columns.size() > 1) refuse_twins(file, found.record.line, name, columns);
    header.columns.push_back(columns[0]);
  }
  return header;
}

}  // namespace

Header find_header(CsvReader& reader, const Names& names, const std::string& file) {
  std::string separators(kSeparators);
  Candidate closest{{}, ',', names};
  for (std::size_t line = 0; line < kMostTitleLines && !reader.at_end(); ++line) {
    if (const char declared = declared_separator(reader)) separators = std::string(1, declared);
    Candidate candidate = best_split(reader, separators, names);
    if (candidate.record.bytes >= CsvReader::kMostBytes) break;
    reader.consume(candidate.record);
    if (candidate.missing.empty()) return header_of(candidate, names, file);
    if (candidate.beats(closest)) closest = std::move(candidate);
  }
  if (closest.record.line == 0) {
    throw InputError(file + " has no header; put a line that names the columns above the numbers, such as: " +
                     joined(names, ","));
  }
  throw InputError(file + ", line " + std::to_string(closest.record.line) +
                   ": the header has no column named " + joined(closest.missing, " or "));
}

std::optional<Header> read_later_header(CsvReader& reader, const Header& current, bool may_be_title,
                                        const Names& names, const std::string& file) {
  const Candidate candidate =
      best_split(reader, may_be_title ? kSeparators : std::string_view(&current.separator, 1), names);
  const Names& cells = candidate.record.cells;
  const auto is_number = [](const std::string& cell) { return !read_number(cell).any().empty(); };
  if (!candidate.missing.empty()) return std::nullopt;
  const auto is_alike = [](const std::string& a, const std::string& b) {
    return strcasecmp(a.c_str(), b.c_str()) == 0;
  };
  const Names& known = current.headings;
  const bool outranks = cells.size() > known.size() || (current.is_comment && !candidate.is_comment);
  if (!std::is_permutation(cells.begin(), cells.end(), known.begin(), known.end(), is_alike) &&
      !(may_be_title && outranks && std::none_of(cells.begin(), cells.end(), is_number)))
    return std::nullopt;
  reader.consume(candidate.record);
  return header_of(candidate, names, file);
}

}  // namespace zerodim::cli
