#include "io/layout.hpp"

#include <algorithm>
#include <charconv>
#include <string>
#include <unordered_set>
#include <utility>

#include "io/decimal.hpp"

namespace zerodim::core {
namespace {

enum class Keyword { none, variables, parameters, modulus };

Keyword keyword_of(std::string_view name) {
  if (name.size() < 7 || name.size() > 10) return Keyword::none;
  std::string word(name);
  for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (word == "variables" || word == "variable") return Keyword::variables;
  if (word == "parameters" || word == "parameter") return Keyword::parameters;
  return word == "modulus" ? Keyword::modulus : Keyword::none;
}

class LayoutReader {
 public:
  explicit LayoutReader(const Source& source) : source_(source), tokens_(source.tokens()) {}

  Layout read() && {
    if (!read_phcpack() && !read_msolve()) read_plain();
    if (layout_.body.empty()) source_.fail(tokens_.back(), "there is no equation");
    return std::move(layout_);
  }

 private:
  bool is_integer(std::size_t at) const {
    const std::string_view text = source_.text(tokens_[at]);
    return tokens_[at].is(TokenKind::number) && std::all_of(text.begin(), text.end(), is_digit);
  }

  std::size_t next_line(std::size_t at) const {
    if (tokens_[at].is(TokenKind::end)) return at;
    while (!tokens_[++at].starts_line) {
    }
    return at;
  }

  /// Whether the line from `at` on holds only names and commas.
  bool is_name_list(std::size_t at) const {
    return tokens_[at].is(TokenKind::name) &&
           std::all_of(&tokens_[at], &tokens_[next_line(at)], [](const Token& token) {
             return token.is(TokenKind::name) || token.is(TokenKind::comma);
           });
  }

  void take_equations(std::size_t first, std::size_t last) {
    std::vector<Token> tokens(&tokens_[first], &tokens_[last]);
    tokens.push_back(tokens_.back());
    layout_.body = split_equations(source_, std::move(tokens), layout_.format);
  }

  bool read_phcpack() {
    const std::size_t first = next_line(0);
    if (first == 0 || first > 2 || !is_integer(0) || !is_integer(first - 1)) return false;
    layout_.format = Format::phcpack;
    if (first == 2) layout_.variable_count = tokens_[1];
    const std::string_view header = source_.text(tokens_[0]);
    std::size_t wanted = 0;
    std::from_chars(header.data(), header.data() + header.size(), wanted);
    std::size_t found = 0;
    std::size_t last = first;
    for (; !tokens_[last].is(TokenKind::end) && (found < wanted || wanted == 0); ++last) {
      if (tokens_[last].is(TokenKind::semicolon) && !tokens_[last - 1].is(TokenKind::semicolon)) ++found;
    }
    if (wanted == 0 || found < wanted) {
      source_.fail(tokens_[0], "a first line of " + in_quotes(header) +
                                   " announces that many equations in PHCpack's "
                                   "format, each ending in ';', but there are " +
                                   std::to_string(found) +
                                   "; correct it, or write '= 0' after it if it is an equation");
    }
    take_equations(first, last);
    check_no_further_equation(first, last);
    return true;
  }

  /// PHCpack skips an equation that the header does not count, which its writer hardly meant.
  void check_no_further_equation(std::size_t first, std::size_t last) const {
    if (tokens_[last].after_blank_line) return;
    std::size_t at = last;
    while (!tokens_[at].is(TokenKind::semicolon) && !tokens_[at].is(TokenKind::end) &&
           (at == last || !tokens_[at].after_blank_line)) {
      if (tokens_[at++].is(TokenKind::other)) return;
    }
    std::unordered_set<std::string_view> names{"i", "I"};
    for (std::size_t k = first; k < last; ++k) names.insert(source_.text(tokens_[k]));
    const auto is_new = [&](std::size_t k) {
      return tokens_[k].is(TokenKind::name) && !names.contains(source_.text(tokens_[k]));
    };
    const bool is_closed = tokens_[at].is(TokenKind::semicolon);
    bool has_known_name = false;
    for (std::size_t k = last; k < at; ++k) {
      // A new name is a word of a remark, unless it stands among operators and a ';' follows.
      const bool in_sentence =
          tokens_[k - 1].is(TokenKind::name) || (k + 1 < at && tokens_[k + 1].is(TokenKind::name));
      if (is_new(k) && (!is_closed || in_sentence)) return;
      has_known_name = has_known_name || (tokens_[k].is(TokenKind::name) && !is_new(k));
    }
    if (!has_known_name) return;
    source_.fail(tokens_[last],
                 "this may be one more equation than the first line announces, or a remark; "
                 "correct the first line, or put an empty line before the remark");
  }

  bool starts_msolve_header(std::size_t first) const {
    const std::size_t second = next_line(first);
    if (!is_name_list(first) || !is_integer(second) || !tokens_[second + 1].starts_line) return false;
    for (std::size_t at = first; at < second; ++at) {
      if (tokens_[at].is(TokenKind::name) != ((at - first) % 2 == 0)) return false;
    }
    return true;
  }

  /// Below a declaration, another format's header would be read as equations, and leave no solution.
  void check_no_foreign_header(std::size_t first) const {
    const std::size_t second = next_line(first);
    const auto is_semicolon = [](const Token& token) { return token.is(TokenKind::semicolon); };
    const bool phcpack = second - first == 1 && is_integer(first) && source_.text(tokens_[first]) != "0" &&
                         std::any_of(&tokens_[second], &tokens_.back(), is_semicolon);
    if (!phcpack && !(second - first > 2 && starts_msolve_header(first))) return;
    source_.fail(tokens_[first], std::string("this line may be the header of ") +
                                     (phcpack ? "PHCpack's" : "msolve's") +
                                     " format, which must come first; remove the header, or write '= 0' "
                                     "after each equation on this line");
  }

  bool read_msolve() {
    if (!starts_msolve_header(0)) return false;
    const std::size_t second = next_line(0);
    layout_.format = Format::msolve;
    for (std::size_t at = 0; at < second; at += 2) declare(layout_.variables, tokens_[at]);
    layout_.modulus = tokens_[second];
    std::size_t last = second + 1;
    while (!tokens_[last].is(TokenKind::end) && (last == second + 1 || !starts_remark(last))) ++last;
    take_equations(second + 1, last);
    return true;
  }

  /// After msolve's last equation, which has no comma: an empty line, then a word that is no variable.
  bool starts_remark(std::size_t at) const {
    const Token& before = tokens_[at - 1];
    return tokens_[at].after_blank_line && tokens_[at].is(TokenKind::name) && !before.is_operator() &&
           !before.is(TokenKind::comma) && !declared_.contains(source_.text(tokens_[at]));
  }

  void read_plain() {
    std::vector<Token> rest;
    rest.reserve(tokens_.size());
    for (std::size_t at = 0; at < tokens_.size();) {
      const Keyword keyword = keyword_at(at);
      if (keyword == Keyword::none) {
        if (rest.empty()) check_no_foreign_header(at);
        rest.push_back(tokens_[at++]);
      } else {
        at = read_declaration(keyword, at);
      }
    }
    if (layout_.variables.empty()) check_no_list_of_names(rest);
    layout_.body = split_equations(source_, std::move(rest), Format::plain);
  }

  /// A line such as "x, y" that is no part of a longer list.
  void check_no_list_of_names(const std::vector<Token>& body) const {
    for (const Token* first = body.data(); !first->is(TokenKind::end); ++first) {
      if (!first->starts_line || !first->is(TokenKind::name)) continue;
      const Token* last = first;
      while (last[1].is(TokenKind::comma) && last[2].is(TokenKind::name) && !last[2].starts_line) last += 2;
      if (last == first || !last[1].starts_line || last[1].is(TokenKind::close)) continue;
      const bool is_first = first == body.data();
      if (is_first
              ? last[1].is(TokenKind::end)
              : first[-1].is_operator() || first[-1].is(TokenKind::comma) || first[-1].is(TokenKind::open))
        continue;
      source_.fail(*first,
                   "this line of bare words may list the variables, or be equations; start it with "
                   "`variables`, or write '= 0' after each name");
    }
  }

  Keyword keyword_at(std::size_t at) const {
    const Token& token = tokens_[at];
    if (!token.is(TokenKind::name)) return Keyword::none;
    if (!token.starts_line && !tokens_[at - 1].is(TokenKind::semicolon)) return Keyword::none;
    const Keyword keyword = keyword_of(source_.text(token));
    if (keyword == Keyword::none) return keyword;
    // A variable may have the name of a keyword.
    const Token& next = tokens_[at + 1];
    if (!next.starts_line && (next.is(TokenKind::name) || next.is(TokenKind::number))) return keyword;
    const bool is_operand = !next.starts_line && next.is_operator() && !next.is(TokenKind::equals);
    return is_operand || declared_.contains(source_.text(token)) ? Keyword::none : keyword;
  }

  /// Returns the position after it.
  std::size_t read_declaration(Keyword keyword, std::size_t at) {
    const Token& word = tokens_[at++];
    if (tokens_[at].is(TokenKind::equals) || source_.text(tokens_[at]) == ":") ++at;
    if (keyword != Keyword::modulus) {
      at = read_names(keyword == Keyword::variables ? layout_.variables : layout_.parameters, word, at);
    } else if (layout_.modulus) {
      source_.fail(word, "there is a `modulus` line already");
    } else if (!tokens_[at].starts_line && is_integer(at)) {
      layout_.modulus = tokens_[at++];
    } else {
      source_.fail(word, "`modulus` needs a prime number, written out in digits");
    }
    if (tokens_[at].is(TokenKind::semicolon)) return at + 1;
    if (tokens_[at].starts_line) return at;
    source_.fail(tokens_[at], "unexpected " + in_quotes(source_.text(tokens_[at])) + " in the " +
                                  in_quotes(source_.text(word)) +
                                  " line; equations go on lines of their own");
  }

  std::size_t read_names(std::vector<Token>& names, const Token& word, std::size_t at) {
    const std::size_t known = names.size();
    const bool has_bracket = !tokens_[at].starts_line && tokens_[at].is(TokenKind::open);
    if (has_bracket) ++at;
    for (; tokens_[at].is(TokenKind::name) || tokens_[at].is(TokenKind::comma); ++at) {
      const bool wants_more = names.size() == known || tokens_[at - 1].is(TokenKind::comma);
      if (tokens_[at].starts_line && !has_bracket && !(wants_more && is_name_list(at))) break;
      if (tokens_[at].is(TokenKind::name)) declare(names, tokens_[at]);
    }
    if (names.size() == known) source_.fail(word, in_quotes(source_.text(word)) + " needs a list of names");
    if (!has_bracket) return at;
    if (!tokens_[at].is(TokenKind::close))
      source_.fail(tokens_[at], "expected a name or the closing bracket");
    return at + 1;
  }

  void declare(std::vector<Token>& names, const Token& name) {
    if (!declared_.insert(source_.text(name)).second) {
      source_.fail(name, in_quotes(source_.text(name)) + " is declared twice");
    }
    names.push_back(name);
  }

  const Source& source_;
  const std::vector<Token> tokens_;
  std::unordered_set<std::string_view> declared_;
  Layout layout_;
};

}  // namespace

Layout read_layout(const Source& source) { return LayoutReader(source).read(); }

}  // namespace zerodim::core
