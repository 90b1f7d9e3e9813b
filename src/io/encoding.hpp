#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace zerodim::core {

struct Character {
  char32_t code;
  std::size_t bytes;
};

/// The first character of non-empty `text`: UTF-8, or one byte of Windows-1252 where that is invalid.
Character first_character(std::string_view text);

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252 into UTF-8 with "\n" line ends and no byte-order mark.
/// Typographic spaces and signs become ASCII, one for one, so that columns stay as they were.
std::string decode_text(std::string_view bytes);

}  // namespace zerodim::core
