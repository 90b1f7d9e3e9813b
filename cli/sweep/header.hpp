#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "csv.hpp"

namespace zerodim::cli {

struct Header {
  char separator = ',';  ///< "\n" for a single column.
  std::vector<std::string> headings;
  std::vector<std::size_t> columns;  ///< One for each name that was looked for.
  bool is_comment = false;           ///< It starts with '#'.
};

/// Reads up to and including the first line that has a column for each name. A heading in another letter
/// case serves where it can mean nothing else. Throws `InputError`, which calls the file `file`.
Header find_header(CsvReader& reader, const std::vector<std::string>& names, const std::string& file);

/// Reads the next line if it is a header that replaces `current`: the same headings in some order, as where
/// files were joined, or with `may_be_title` a wider line, or a plain one below a comment. A line of units is
/// neither.
std::optional<Header> read_later_header(CsvReader& reader, const Header& current, bool may_be_title,
                                        const std::vector<std::string>& names, const std::string& file);

}  // namespace zerodim::cli
