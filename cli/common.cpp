#include "common.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace zerodim::cli {
namespace {

/// Whether a failed call may be tried again. A parent may have left its pipe in non-blocking mode.
bool can_retry(int file, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd request{file, event, 0};
  poll(&request, 1, -1);
  return true;
}

bool write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t size = write(file, text.data(), text.size());
    if (size < 0 && !can_retry(file, POLLOUT)) return false;
    text.remove_prefix(std::max<ssize_t>(size, 0));
  }
  return true;
}

/// The bytes of the first character, or 0 if it is not UTF-8, as in some file names.
std::size_t character_size(std::string_view text) {
  const auto size = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text[0])));
  if (size == 0) return 1;
  const auto continues = [](char c) { return static_cast<unsigned char>(c) >> 6U == 2; };
  if (size == 1 || size > 4 || size > text.size()) return 0;
  return std::all_of(text.begin() + 1, text.begin() + size, continues) ? size : 0;
}

/// The line of an error with a mark under its column, where the line is plain ASCII.
std::string excerpt(std::string_view bytes, const Error& error) {
  if (error.column() == 0) return "";
  for (std::size_t line = 1; line < error.line(); ++line) {
    const std::size_t end = bytes.find_first_of("\r\n");
    if (end == std::string_view::npos) return "";
    bytes.remove_prefix(end + (bytes.substr(end).starts_with("\r\n") ? 2 : 1));
  }
  bytes = bytes.substr(0, bytes.find_first_of("\r\n"));
  const auto is_plain = [](char c) { return c == '\t' || (c >= ' ' && c <= '~'); };
  if (bytes.empty() || error.column() > bytes.size() + 1 ||
      !std::all_of(bytes.begin(), bytes.end(), is_plain))
    return "";
  constexpr std::size_t kReach = 50;
  const std::size_t start = error.column() - std::min(error.column(), kReach);
  std::string text(bytes.substr(start, 2 * kReach));
  std::replace(text.begin(), text.end(), '\t', ' ');
  return "\n    " + text + "\n    " + std::string(error.column() - 1 - start, ' ') + '^';
}

}  // namespace

void declare_resources(Arguments& arguments, Options& options) {
  options.threads = 0;
  arguments.group("Resources");
  arguments.integer("--threads", options.threads, 0, "Threads to use (default: all); the answer is the same");
  arguments.seconds("--timeout", options.timeout, "Stop after this time, with status 4");
  const auto limit = [&](const char* name, std::size_t& value, const std::string& what) {
    arguments.size(name, value,
                   what + " (default: " + (value == 0 ? "all there is" : std::to_string(value)) + ')');
  };
  Limits& limits = options.limits;
  limit("--max-memory", limits.memory_bytes, "Bytes of memory, as in 4G");
  limit("--max-roots", limits.roots, "Roots, with multiplicity");
  limit("--max-digits", limits.digits, "Digits of a number");
  limit("--max-degree", limits.degree, "Degree of an equation");
  limit("--max-terms", limits.terms, "Terms of an expanded equation");
  limit("--max-variables", limits.variables, "Variables and parameters");
  limit("--max-nesting", limits.nesting, "Depth of parentheses");
  limit("--max-file-size", limits.file_bytes, "Bytes of the system's text");
}

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string read_bytes(const std::string& path, std::size_t most_bytes) {
  const int file = path == "-" ? STDIN_FILENO : open(path.c_str(), O_RDONLY);
  std::string bytes;
  std::array<char, 1U << 14U> block;
  int error = file < 0 ? errno : 0;
  while (error == 0 && bytes.size() <= most_bytes) {
    const ssize_t size = read(file, block.data(), block.size());
    if (size == 0) break;
    if (size < 0 && !can_retry(file, POLLIN)) error = errno;
    bytes.append(block.data(), std::max<ssize_t>(size, 0));
  }
  if (path != "-" && file >= 0) close(file);
  if (error == 0) return bytes;
  const bool is_equation = path.find_first_of("^=*") != std::string::npos;
  throw InputError("cannot read " + display_name(path) + ": " + std::generic_category().message(error) +
                   (is_equation ? "; to give equations directly, pipe them in and name the file '-'" : ""));
}

System load_system(const std::string& path, const Limits& limits) {
  return parse_system_file(read_bytes(path, limits.file_bytes), path, limits);
}

System parse_system_file(std::string_view bytes, const std::string& path, const Limits& limits) {
  const auto place = [&](const Error& error) {
    return display_name(path) + (error.line() == 0 ? ": " : ", ") + error.what();
  };
  try {
    return parse_system(bytes, limits);
  } catch (const InputError& error) {
    throw InputError(place(error) + excerpt(bytes, error));
  } catch (const LimitError& error) {
    throw LimitError(place(error) + kHowToRaiseLimits);
  }
}

void write_output(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text))
    throw std::system_error(errno, std::generic_category(), "cannot write the output");
}

void write_error(std::string_view text) { write_all(STDERR_FILENO, text); }

std::string json_string(std::string_view text) {
  std::string result = "\"";
  while (!text.empty()) {
    const std::size_t size = character_size(text);
    const auto byte = static_cast<unsigned char>(text[0]);
    if (size == 0 || byte < ' ') {
      result += {'\\', 'u', '0', '0', "0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    } else {
      if (byte == '"' || byte == '\\') result += '\\';
      result += text.substr(0, size);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return result + '"';
}

std::string json_strings(const std::vector<std::string>& texts) {
  std::vector<std::string> items(texts.size());
  std::transform(texts.begin(), texts.end(), items.begin(), json_string);
  return '[' + joined(items) + ']';
}

std::string joined(const std::vector<std::string>& texts, std::string_view separator) {
  std::string list;
  for (const std::string& text : texts) {
    if (&text != texts.data()) list += separator;
    list += text;
  }
  return list;
}

std::string with_commas(std::size_t count) {
  std::string text = std::to_string(count);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string counted(std::size_t count, const std::string& noun) {
  return with_commas(count) + ' ' + noun + (count == 1 ? "" : "s");
}

std::string formatted(const char* format, double value) {
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), format, value);
  return text.data();
}

Exit exit_status(Status status) {
  if (status == Status::stopped) return kStopped;
  return status == Status::positive_dimensional ? kInfinite : kSuccess;
}

}  // namespace zerodim::cli
