#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "zerodim/error.hpp"

namespace zerodim::core {

enum class TokenKind : std::uint8_t {
  name,
  number,
  unit,         ///< "ⅈ", which is the imaginary unit whatever the variables are called.
  superscript,  ///< A run of raised signs and digits.
  plus,
  minus,
  times,
  divide,
  power,
  equals,
  open,
  close,
  comma,
  semicolon,
  other,  ///< Any other character. Only the parser refuses it, since it may stand in trailing text.
  end,
};

struct Token {
  std::uint32_t offset = 0;
  std::uint32_t size = 0;
  TokenKind kind = TokenKind::end;
  bool starts_line = false;
  bool after_blank_line = false;

  bool is(TokenKind other) const { return kind == other; }
  bool is_sign() const { return is(TokenKind::plus) || is(TokenKind::minus); }
  bool is_operator() const { return kind >= TokenKind::plus && kind <= TokenKind::equals; }
  bool is_separator() const { return is(TokenKind::comma) || is(TokenKind::semicolon); }
  bool touches(const Token& next) const { return offset + size == next.offset; }
};

/// Whether all of `text` is one name, and decoding leaves it as it is.
bool is_name(std::string_view text);

/// The ASCII spelling of a superscript token.
std::string lowered(std::string_view superscript);

/// `text` in quotes for a message, cut short if it is long.
std::string in_quotes(std::string_view text);

/// A decoded text, which gives its tokens their spelling and their place.
class Source {
 public:
  /// Throws `LimitError` if there are more than `most_bytes`.
  Source(std::string_view bytes, std::size_t most_bytes);

  /// Without spaces and comments. The last token, and no other, is an `end`.
  std::vector<Token> tokens() const;

  std::string_view text(const Token& token) const { return text(token, token); }
  std::string_view text(const Token& first, const Token& last) const {
    return std::string_view(text_).substr(first.offset, last.offset + last.size - first.offset);
  }
  /// Counted from 1. It takes time in proportion to the offset.
  std::size_t line(const Token& token) const;
  std::size_t column(const Token& token) const;
  /// The width of the spaces and tabs that start the token's line.
  std::size_t indent(const Token& token) const;

  template <class Failure = InputError>
  [[noreturn]] void fail(const Token& token, const std::string& cause) const {
    throw Failure(cause, line(token), column(token));
  }
  /// Says what is wrong with a token that cannot stand where it does.
  [[noreturn]] void fail_unexpected(const Token& token) const;

 private:
  std::string_view line_before(const Token& token) const;

  std::string text_;
};

}  // namespace zerodim::core
