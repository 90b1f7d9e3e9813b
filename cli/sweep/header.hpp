#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "csv.hpp"

namespace zerodim::cli {

struct Header {
  char separator = ',';  ///< "\n" for a single column.
  std::size_t width = 0;
  std::vector<std::size_t> columns;  ///< One for each name that was looked for.
};

/// Reads up to and including the first line that has a column for each name. A heading in another letter
/// case serves where it can mean nothing else. Throws `InputError`, which calls the file `file`.
Header find_header(CsvReader& reader, const std::vector<std::string>& names, const std::string& file);

}  // namespace zerodim::cli
