#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#include "zerodim/export.hpp"

namespace zerodim {

/// The base of zerodim's exceptions. `what()` gives the place, where there is one, and the cause.
class ZERODIM_API Error : public std::runtime_error {
 public:
  explicit Error(const std::string& cause, std::size_t line = 0, std::size_t column = 0);

  /// The place in the text that was read, counted from 1; 0 when the error has no place.
  std::size_t line() const noexcept { return line_; }
  std::size_t column() const noexcept { return column_; }
  /// The message without the place.
  const char* cause() const noexcept { return what() + cause_offset_; }

 private:
  std::size_t line_;
  std::size_t column_;
  std::size_t cause_offset_;
};

/// Malformed or ambiguous input, or invalid options.
class ZERODIM_API InputError : public Error {
 public:
  using Error::Error;
};

/// The work went past one of the `Limits` or the time limit, or was cancelled.
/// `solve` reports this as `Status::stopped` instead of throwing it.
class ZERODIM_API LimitError : public Error {
 public:
  using Error::Error;
};

}  // namespace zerodim
