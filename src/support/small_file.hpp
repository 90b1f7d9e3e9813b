#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace zerodim::core {

/// The text of a file such as those under /proc and /sys. Empty if it cannot be read.
std::string read_small_file(const std::string& path);

/// Removes from `text` all up to the next `separator`, and returns it without the separator.
std::string_view take_field(std::string_view& text, char separator);

/// The whole number that `text` starts with, if it does.
std::optional<double> leading_count(std::string_view text);

}  // namespace zerodim::core
