// Where one equation ends and the next begins.
#include <algorithm>
#include <string>

#include "io/layout.hpp"

namespace zerodim::core {
namespace {

char closing_bracket(char open) { return open == '(' ? ')' : open == '[' ? ']' : '}'; }

/// Checks the brackets, and returns the position of the first that closes at the top level.
std::size_t check_brackets(const Source& source, const std::vector<Token>& tokens) {
  std::vector<const Token*> open;
  std::size_t first_close = 0;
  for (const Token& token : tokens) {
    if (token.is(TokenKind::open)) open.push_back(&token);
    if (!token.is(TokenKind::close)) continue;
    const std::string_view bracket = source.text(token);
    if (open.empty()) source.fail(token, "this " + in_quotes(bracket) + " closes nothing");
    if (closing_bracket(source.text(*open.back())[0]) != bracket[0]) break;
    open.pop_back();
    if (open.empty() && first_close == 0) first_close = &token - tokens.data();
  }
  if (open.empty()) return first_close;
  const std::string_view bracket = source.text(*open.back());
  source.fail(*open.back(), "this " + in_quotes(bracket) + " is never closed; add the '" +
                                closing_bracket(bracket[0]) + "' that is missing");
}

/// Checks the brackets, and removes a pair that stands around the whole list.
void unwrap_list(const Source& source, std::vector<Token>& tokens) {
  const std::size_t close = check_brackets(source, tokens);
  if (!tokens[0].is(TokenKind::open) || source.text(tokens[0]) == "(") return;
  const Token& after = tokens[close + 1];
  const bool has_terminator = after.is_separator() || source.text(after) == ":";
  if (!tokens[close + (has_terminator ? 2 : 1)].is(TokenKind::end)) return;
  tokens.erase(tokens.begin() + close, tokens.end() - 1);
  tokens.erase(tokens.begin());
}

/// Refuses 2,5. After an exponent, as in "x^2,3*y", the comma can only separate.
void check_comma(const Source& source, const std::vector<Token>& tokens, std::size_t at) {
  if (at == 0 || !tokens[at].is(TokenKind::comma)) return;
  const Token& before = tokens[at - 1];
  const Token& after = tokens[at + 1];
  if (!before.is(TokenKind::number) || !after.is(TokenKind::number)) return;
  if (!before.touches(tokens[at]) || !tokens[at].touches(after)) return;
  if (at >= 2 && tokens[at - 2].is(TokenKind::power)) return;
  const std::string left(source.text(before));
  const std::string right(source.text(after));
  const bool has_point = (left + right).find('.') != std::string::npos;
  source.fail(
      tokens[at],
      in_quotes(left + ',' + right) + " may be one number, or a comma between two equations; write " +
          (has_point ? "the number with a decimal point and no comma" : in_quotes(left + '.' + right)) +
          ", or put a space after the comma");
}

/// Whether `token`, which starts a line outside all brackets, starts an equation too.
bool starts_equation(const Source& source, const Token& previous, const Token& token, bool has_separators) {
  if (previous.is_operator()) return false;
  if (!token.is_sign()) return !token.is_operator();
  if (has_separators) return false;
  if (source.indent(token) > source.indent(previous)) {
    source.fail(token,
                "this indented line may continue the equation above, or be a new one; end the line above "
                "with the " +
                    in_quotes(source.text(token)) + " to continue it, or with ';' to finish it");
  }
  return true;
}

}  // namespace

std::vector<Token> split_equations(const Source& source, std::vector<Token> tokens, Format format) {
  unwrap_list(source, tokens);
  const bool has_separators =
      std::any_of(tokens.begin(), tokens.end(), [](const Token& token) { return token.is_separator(); });
  std::vector<Token> body;
  body.reserve(tokens.size() + 16);
  const auto in_equation = [&] { return !body.empty() && !body.back().is(TokenKind::end); };
  const auto finish = [&] {
    if (in_equation()) body.push_back({body.back().offset + body.back().size, 0, TokenKind::end});
  };
  std::size_t depth = 0;
  for (std::size_t at = 0; !tokens[at].is(TokenKind::end); ++at) {
    const Token& token = tokens[at];
    if (format != Format::msolve) check_comma(source, tokens, at);
    if (depth == 0 && token.is_separator() && (format != Format::phcpack || token.is(TokenKind::semicolon))) {
      finish();
      continue;
    }
    if (format == Format::plain && depth == 0 && token.starts_line && in_equation() &&
        starts_equation(source, body.back(), token, has_separators)) {
      finish();
    }
    if (token.is(TokenKind::open)) ++depth;
    if (token.is(TokenKind::close)) --depth;
    body.push_back(token);
  }
  finish();
  return body;
}

}  // namespace zerodim::core
