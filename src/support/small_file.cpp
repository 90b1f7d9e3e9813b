#include "support/small_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

namespace zerodim::core {

std::string read_small_file(const std::string& path) {
  // A stream would take longer to set up than the file takes to read.
  struct File {
    int descriptor;
    ~File() {
      if (descriptor >= 0) close(descriptor);
    }
  };
  const File file{open(path.c_str(), O_RDONLY | O_CLOEXEC)};
  std::string text;
  std::array<char, 4096> block;
  while (file.descriptor >= 0) {
    const ssize_t length = read(file.descriptor, block.data(), block.size());
    if (length <= 0) break;
    text.append(block.data(), static_cast<std::size_t>(length));
  }
  return text;
}

std::string_view take_field(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

std::optional<double> leading_count(std::string_view text) {
  std::uint64_t count = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), count).ec != std::errc()) return std::nullopt;
  return static_cast<double>(count);
}

}  // namespace zerodim::core
