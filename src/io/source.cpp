#include "io/source.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <limits>
#include <utility>

#include "io/decimal.hpp"
#include "io/encoding.hpp"

namespace zerodim::core {
namespace {

constexpr std::u32string_view kRaised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
constexpr char32_t kUnit = U'ⅈ';

bool is_raised(char32_t code) { return kRaised.find(code) != std::u32string_view::npos; }

bool is_letter(char32_t code) {
  if (code < 0x80) return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || code == '_';
  // The blocks of Unicode that hold alphabets, without those of signs and raised letters.
  constexpr std::array<std::pair<char32_t, char32_t>, 12> kAlphabets{{{0xB5, 0xB5},
                                                                      {0xC0, 0x2AF},
                                                                      {0x386, 0x386},
                                                                      {0x388, 0x5FF},
                                                                      {0x620, 0x64A},
                                                                      {0x900, 0x11FF},
                                                                      {0x1E00, 0x1FFF},
                                                                      {0x210F, 0x2113},
                                                                      {0x2126, 0x2126},
                                                                      {0x3041, 0x30FA},
                                                                      {0x3400, 0xD7A3},
                                                                      {0x1D6A4, 0x1D7CB}}};
  return std::any_of(kAlphabets.begin(), kAlphabets.end(),
                     [code](const auto& range) { return code >= range.first && code <= range.second; });
}

bool continues_name(char32_t code) {
  const bool is_accent = code >= 0x300 && code <= 0x36F;
  const bool is_subscript = (code >= 0x2080 && code <= 0x2089) || (code >= 0x2090 && code <= 0x209C);
  return is_letter(code) || (code >= '0' && code <= '9') || is_accent || is_subscript;
}

std::size_t run_length(std::string_view text, bool (*belongs)(char32_t)) {
  std::size_t size = 0;
  while (size < text.size()) {
    const Character next = first_character(text.substr(size));
    if (!belongs(next.code)) break;
    size += next.bytes;
  }
  return size;
}

/// A name may end in an index, as in x[1].
std::size_t name_length(std::string_view text) {
  const std::size_t size = run_length(text, continues_name);
  if (size == text.size() || text[size] != '[') return size;
  const std::size_t close = text.find_first_not_of("0123456789", size + 1);
  return close != std::string_view::npos && close > size + 1 && text[close] == ']' ? close + 1 : size;
}

std::pair<TokenKind, std::size_t> first_token(std::string_view text) {
  switch (text[0]) {
    case '+':
      return {TokenKind::plus, 1};
    case '-':
      return {TokenKind::minus, 1};
    case '*':
      return text.starts_with("**") ? std::pair{TokenKind::power, 2} : std::pair{TokenKind::times, 1};
    case '/':
      return {TokenKind::divide, 1};
    case '^':
      return {TokenKind::power, 1};
    case '=':
      return {TokenKind::equals, text.starts_with("==") ? 2 : 1};
    case '(':
    case '[':
    case '{':
      return {TokenKind::open, 1};
    case ')':
    case ']':
    case '}':
      return {TokenKind::close, 1};
    case ',':
      return {TokenKind::comma, 1};
    case ';':
      return {TokenKind::semicolon, 1};
    default:
      break;
  }
  if (const std::size_t size = decimal_length(text); size != 0) return {TokenKind::number, size};
  const Character first = first_character(text);
  if (is_letter(first.code)) return {TokenKind::name, name_length(text)};
  if (is_raised(first.code)) return {TokenKind::superscript, run_length(text, is_raised)};
  if (text.starts_with("<=") || text.starts_with(">=") || text.starts_with("!="))
    return {TokenKind::other, 2};
  return {first.code == kUnit ? TokenKind::unit : TokenKind::other, first.bytes};
}

/// The marks of other languages are operators too, so they count only at the start of a line.
bool starts_comment(std::string_view text, bool starts_line) {
  return text[0] == '#' || (starts_line && (text[0] == '%' || text.starts_with("//")));
}

std::size_t character_count(std::string_view text) {
  return std::count_if(text.begin(), text.end(),
                       [](char c) { return static_cast<unsigned char>(c) >> 6U != 2; });
}

std::string unexpected_cause(std::string_view text) {
  const char32_t code = first_character(text).code;
  if (std::u32string_view(U"<>≤≥≠").find(code) != std::u32string_view::npos || text == "!=") {
    return in_quotes(text) +
           " makes an inequality, and only equations can be solved; solve with '=' and "
           "test the roots afterwards";
  }
  if (code == U'√') return "a root is not a polynomial; add a variable r and an equation such as r^2 = 2";
  if (code == '"' || code == '\'') return "unexpected quotation mark; write equations and names without them";
  if (code > ' ' && code < 0x7F) return "unexpected " + in_quotes(text);
  std::array<char, 16> number{};
  std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(code));
  if (code < 0xA0)
    return std::string("unexpected control character ") + number.data() + "; is this a text file?";
  return "unexpected " + in_quotes(text) + " (" + number.data() + ")";
}

}  // namespace

bool is_name(std::string_view text) {
  return !text.empty() && first_token(text) == std::pair{TokenKind::name, text.size()} &&
         decode_text(text) == text;
}

std::string lowered(std::string_view superscript) {
  std::string text;
  while (!superscript.empty()) {
    const Character next = first_character(superscript);
    text += "0123456789+-"[kRaised.find(next.code)];
    superscript.remove_prefix(next.bytes);
  }
  return text;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kLongest = 40;
  std::string result = "'";
  for (std::size_t count = 0; !text.empty() && count < kLongest; ++count) {
    const Character next = first_character(text);
    result += next.code < ' ' ? " " : text.substr(0, next.bytes);
    text.remove_prefix(next.bytes);
  }
  return result + (text.empty() ? "'" : "...'");
}

Source::Source(std::string_view bytes, std::size_t most_bytes) {
  // Offsets have 32 bits, and decoding can triple the size.
  most_bytes = std::min<std::size_t>(most_bytes, std::numeric_limits<std::uint32_t>::max() / 3);
  if (bytes.size() > most_bytes) {
    throw LimitError("the input is longer than the limit of " + std::to_string(most_bytes) + " bytes");
  }
  text_ = decode_text(bytes);
}

std::vector<Token> Source::tokens() const {
  std::vector<Token> tokens;
  std::size_t line_ends = 1;
  std::string_view rest = text_;
  while (!rest.empty()) {
    std::size_t size = 1;
    if (rest[0] == '\n') {
      ++line_ends;
    } else if (rest.starts_with("\\\n")) {
      size = 2;
    } else if (starts_comment(rest, line_ends > 0)) {
      size = std::min(rest.find('\n'), rest.size());
    } else if (rest[0] != ' ' && rest[0] != '\t') {
      const auto [kind, length] = first_token(rest);
      size = length;
      tokens.push_back({static_cast<std::uint32_t>(text_.size() - rest.size()),
                        static_cast<std::uint32_t>(size), kind, line_ends > 0, line_ends > 1});
      line_ends = 0;
    }
    rest.remove_prefix(size);
  }
  tokens.push_back({tokens.empty() ? 0 : tokens.back().offset + tokens.back().size, 0, TokenKind::end, true});
  return tokens;
}

std::string_view Source::line_before(const Token& token) const {
  const std::string_view before = std::string_view(text_).substr(0, token.offset);
  return before.substr(before.rfind('\n') + 1);
}

std::size_t Source::line(const Token& token) const {
  return 1 + std::count(text_.begin(), text_.begin() + token.offset, '\n');
}

std::size_t Source::column(const Token& token) const { return 1 + character_count(line_before(token)); }

std::size_t Source::indent(const Token& token) const {
  std::size_t width = 0;
  for (const char c : line_before(token)) {
    if (c != ' ' && c != '\t') break;
    width = c == '\t' ? width / 8 * 8 + 8 : width + 1;
  }
  return width;
}

void Source::fail_unexpected(const Token& token) const {
  if (token.is(TokenKind::end)) fail(token, "the equation ends where a number, a name or '(' should follow");
  fail(token, unexpected_cause(text(token)));
}

}  // namespace zerodim::core
