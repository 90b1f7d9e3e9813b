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
};

/// Reads up to and including the first line that has a column for each name. A heading in another letter
/// case serves where it can mean nothing else. Throws `InputError`, which calls the file `file`.
Header find_header(CsvReader& reader, const std::vector<std::string>& names, const std::string& file);

/// Reads the next line if it is a header that replaces `current`. That is any header, if `current` may have
/// been a title. Otherwise it has the same headings in some order, as where files were joined.
std::optional<Header> read_later_header(CsvReader& reader, const Header& current, bool may_be_title,
                                        const std::vector<std::string>& names, const std::string& file);

}  // namespace zerodim::cli
