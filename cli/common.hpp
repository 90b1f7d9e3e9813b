// What the subcommands share: options, reading a system, and writing.
#pragma once

#include <string>
#include <string_view>

#include "command.hpp"
#include "zerodim/options.hpp"
#include "zerodim/status.hpp"
#include "zerodim/system.hpp"

namespace zerodim::cli {

inline constexpr const char* kHowToRaiseLimits = "; the --max-... options raise the limits";

/// Declares --threads, --timeout and the --max-... limits. The threads default to all.
void declare_resources(Arguments& arguments, Options& options);

/// The bytes of a file, or of standard input for "-". It stops a little past `most_bytes`.
std::string read_bytes(const std::string& path, std::size_t most_bytes);

/// What messages call the file.
std::string display_name(const std::string& path);

/// Reads a file, or standard input for "-". Its errors name the file, and quote the line.
System load_system(const std::string& path, const Limits& limits);
/// The same, for bytes that were read from `path` before.
System parse_system_file(std::string_view bytes, const std::string& path, const Limits& limits);

/// Writes to standard output at once. Throws `std::system_error` if that fails.
void write_output(std::string_view text);
void write_error(std::string_view text);

/// With its quotation marks.
std::string json_string(std::string_view text);
std::string json_strings(const std::vector<std::string>& texts);

std::string joined(const std::vector<std::string>& texts, std::string_view separator = ", ");
/// As "1 root" or "1,024 roots".
std::string counted(std::size_t count, const std::string& noun);
std::string with_commas(std::size_t count);
/// `value` by a printf format.
std::string formatted(const char* format, double value);

Exit exit_status(Status status);

}  // namespace zerodim::cli
