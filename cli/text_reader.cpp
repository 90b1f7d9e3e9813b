#include "text_reader.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <string_view>
#include <system_error>

#include "common.hpp"

namespace zerodim::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\uFEFF";
constexpr std::string_view kReplacement = "\uFFFD";

struct WideEncoding {
  const char* name;
  std::string_view mark;
  std::string_view ascii;  ///< A first character without a mark: 'a' stands for any byte but 0.
};

constexpr std::array<WideEncoding, 4> kWideEncodings{{{"UTF-32LE", "\xFF\xFE\0\0"sv, "a\0\0\0"sv},
                                                      {"UTF-32BE", "\0\0\xFE\xFF"sv, "\0\0\0a"sv},
                                                      {"UTF-16LE", "\xFF\xFE"sv, "a\0"sv},
                                                      {"UTF-16BE", "\xFE\xFF"sv, "\0a"sv}}};

[[noreturn]] void fail_to_read(const std::string& name) {
  const std::string cause = std::generic_category().message(errno);
  throw InputError("cannot read " + name + ": " + cause);
}

/// ASCII without NUL or carriage returns. With no early exit, the loop is vectorised.
bool is_plain(std::string_view bytes) {
  unsigned char other = 0;
  for (const signed char byte : bytes) other |= static_cast<unsigned char>(byte <= 0 || byte == '\r');
  return other == 0;
}

/// Moves what it can from `bytes` to `text`, and returns the `errno` that stopped it, or 0.
int convert(iconv_t converter, std::string_view& bytes, std::string& text) {
  std::array<char, 4096> block;
  while (!bytes.empty()) {
    char* from = const_cast<char*>(bytes.data());
    char* to = block.data();
    std::size_t left = bytes.size();
    std::size_t room = block.size();
    const int error = iconv(converter, &from, &left, &to, &room) == static_cast<std::size_t>(-1) ? errno : 0;
    text.append(block.data(), to);
    bytes = {from, left};
    if (error != E2BIG) return error;
  }
  return 0;
}

}  // namespace

TextReader::TextReader(const std::string& path)
    : name_(display_name(path)), file_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY)) {
  struct stat status {};
  if (!file_.is_open() || fstat(file_.get(), &status) != 0) fail_to_read(name_);
  if (S_ISREG(status.st_mode)) size_ = static_cast<std::size_t>(status.st_size);
}

bool TextReader::ready(int milliseconds) const {
  pollfd request{file_.get(), POLLIN, 0};
  return ended_ || poll(&request, 1, milliseconds) > 0;
}

double TextReader::fraction() const {
  return size_ == 0 ? 0 : std::min(1.0, static_cast<double>(position_) / static_cast<double>(size_));
}

bool TextReader::read(std::string& text) {
  if (ended_) return false;
  read_block();
  if (!converter_) detect_encoding();
  if (unit_ == 1 && !after_return_ && is_plain(bytes_)) {
    text += bytes_;
    bytes_.clear();
    return true;
  }
  const std::string decoded = decode();
  for (std::string_view rest = decoded; !rest.empty();) {
    // Files that were joined have a mark at each joint.
    if (rest.starts_with(kByteOrderMark)) {
      rest.remove_prefix(kByteOrderMark.size());
      continue;
    }
    const char next = rest.front();
    rest.remove_prefix(1);
    if (next == '\0') {
      text += kReplacement;
    } else if (next != '\n' || !after_return_) {
      text += next == '\r' ? '\n' : next;
    }
    after_return_ = next == '\r';
  }
  return true;
}

TextReader::Converter TextReader::converter_from(const char* encoding) const {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (converter == reinterpret_cast<iconv_t>(-1))
    throw InputError("cannot read " + name_ + ": this machine has no converter from " + encoding);
  return Converter(converter);
}

void TextReader::read_block() {
  std::array<char, 1U << 14U> block;
  ssize_t size = 0;
  while ((size = ::read(file_.get(), block.data(), block.size())) < 0) {
    if (errno != EINTR && errno != EAGAIN) fail_to_read(name_);
    ready(-1);
  }
  bytes_.append(block.data(), size);
  position_ += size;
  ended_ = size == 0;
}

void TextReader::detect_encoding() {
  while (bytes_.size() < 4 && !ended_) read_block();
  if (bytes_.starts_with("PK\3\4") || bytes_.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError(name_ + " is a workbook or an archive, not text; save a sheet as CSV");
  if (bytes_.starts_with("\x1F\x8B"))
    throw InputError(name_ + " is compressed; pipe it through zcat, and name the file '-'");
  std::string start = bytes_.substr(0, 4);
  std::replace_if(
      start.begin(), start.end(), [](char byte) { return byte != 0; }, 'a');
  for (const WideEncoding& wide : kWideEncodings) {
    if (!bytes_.starts_with(wide.mark) && !start.starts_with(wide.ascii)) continue;
    converter_ = converter_from(wide.name);
    unit_ = wide.mark.size();
    return;
  }
  converter_ = converter_from("UTF-8");
}

std::string TextReader::decode() {
  std::string text;
  std::string_view rest = bytes_;
  while (const int error = convert(converter_.get(), rest, text)) {
    if (error == EINVAL && !ended_) break;  // The next block completes the character.
    std::string_view invalid = rest.substr(0, unit_);
    rest.remove_prefix(invalid.size());
    if (unit_ == 1 && !windows_) windows_ = converter_from("WINDOWS-1252");
    if (unit_ != 1 || convert(windows_.get(), invalid, text) != 0) text += kReplacement;
  }
  bytes_.erase(0, bytes_.size() - rest.size());
  return text;
}

}  // namespace zerodim::cli
