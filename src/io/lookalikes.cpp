#include "io/lookalikes.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>

namespace zerodim::core {
namespace {

bool starts_operand(const Token& token) { return token.kind <= TokenKind::unit || token.is(TokenKind::open); }

bool ends_operand(const Token& token) {
  return token.kind <= TokenKind::superscript || token.is(TokenKind::close);
}

bool is_bracketed_number(const Token* first) {
  return first->is(TokenKind::open) && first[1].is(TokenKind::number) && first[2].is(TokenKind::close);
}

/// Whether what follows `last` could be an equation of its own.
bool stands_apart(const Token* last) {
  const Token& next = last[1];
  return !last->touches(next) &&
         (starts_operand(next) || (next.is(TokenKind::minus) && next.touches(last[2])));
}

[[noreturn]] void fail_label(const Source& source, const Token& first, const Token& last) {
  source.fail(first,
              in_quotes(source.text(first, last)) +
                  " may be the label of an equation, or a part of it; put a label after '#' at the end "
                  "of the line, or write the number plainly and with its operator");
}

/// The 2 of an equation that starts with "2. ".
std::optional<unsigned> list_number(const Source& source, const Token* first) {
  const std::string_view text = source.text(*first);
  unsigned value = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
  const bool is_item =
      first->starts_line && first->is(TokenKind::number) && text.ends_with('.') && end == &text.back();
  return is_item && stands_apart(first) ? std::optional(value) : std::nullopt;
}

void check_number(const Source& source, const Token* number) {
  if (!number->touches(number[1])) return;
  const std::string text(source.text(*number));
  if (text.find('.') != std::string::npos && is_bracketed_number(number + 1)) {
    source.fail(*number, in_quotes(source.text(*number, number[3])) +
                             " may be a product, or a number with an uncertainty or a period; write the '*', "
                             "or the number alone or as a fraction");
  }
  if (source.text(number[1]).starts_with('_')) {
    source.fail(*number, in_quotes(source.text(*number, number[1])) +
                             " may be one number, or a product; write the number without '_', or " +
                             in_quotes(text + '*' + std::string(source.text(number[1]))));
  }
}

}  // namespace

void check_lookalikes(const Source& source, const std::vector<Token>& body) {
  const auto is_end = [](const Token& token) { return token.is(TokenKind::end); };
  const Token* const stop = body.data() + body.size();
  std::optional<unsigned> previous;
  for (const Token* first = body.data(); first != stop;) {
    const Token* const end = std::find_if(first, stop, is_end);
    if (is_bracketed_number(first) && stands_apart(first + 2)) fail_label(source, first[0], first[2]);
    if (end - first > 3 && is_bracketed_number(end - 3) && ends_operand(end[-4]) && !end[-4].touches(end[-3]))
      fail_label(source, end[-3], end[-1]);
    // Mathematica prints coefficients in this way, so only a count from one equation to the next is suspect.
    const std::optional<unsigned> number = list_number(source, first);
    if (previous && number == *previous + 1) fail_label(source, *first, *first);
    previous = number;
    for (; first != end; ++first) {
      if (first->is(TokenKind::number)) check_number(source, first);
    }
    ++first;
  }
}

}  // namespace zerodim::core
