#pragma once

#include <iconv.h>

#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>

#include "file.hpp"

namespace zerodim::cli {

/// Streams UTF-8, UTF-16, UTF-32 or Windows-1252 as UTF-8, with "\n" line ends and no NUL.
class TextReader {
 public:
  /// "-" is standard input. Throws `InputError` if it cannot be read, as `read` does.
  explicit TextReader(const std::string& path);

  /// Waits for the next block and appends it, which may add nothing. False at the end.
  bool read(std::string& text);
  /// Whether `read` would not have to wait, or stops having to within this time.
  bool ready(int milliseconds = 0) const;
  /// The share that was read; 0 for a pipe.
  double fraction() const;

 private:
  struct Close {
    void operator()(iconv_t converter) const { iconv_close(converter); }
  };
  using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, Close>;

  Converter converter_from(const char* encoding) const;
  void read_block();
  void detect_encoding();
  std::string decode();

  std::string name_;
  File file_;
  std::size_t size_ = 0;
  std::size_t position_ = 0;
  bool ended_ = false;

  std::string bytes_;
  Converter converter_;
  Converter windows_;
  std::size_t unit_ = 1;
  bool after_return_ = false;
};

}  // namespace zerodim::cli
