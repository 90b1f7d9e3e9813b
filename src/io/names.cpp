#include "io/names.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "io/encoding.hpp"

namespace zerodim::core {
namespace {

bool is_unit(std::string_view name) { return name == "i" || name == "I"; }

bool is_among(std::string_view name, std::initializer_list<std::string_view> words) {
  // Mathematica capitalises them.
  return std::any_of(words.begin(), words.end(), [name](std::string_view word) {
    return name.size() == word.size() && (name[0] | ' ') == word[0] && name.substr(1) == word.substr(1);
  });
}

bool is_function(std::string_view name) {
  return is_among(name, {"sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "asin", "acos", "atan", "exp",
                         "log", "ln", "sqrt", "abs", "conj"});
}

bool is_constant(std::string_view name) {
  return name == "π" || name == "PI" || name == "NaN" || is_among(name, {"pi", "nan", "inf", "infinity"});
}

bool is_call(const Token* name) { return name[1].is(TokenKind::open) && name->touches(name[1]); }

/// More than a letter with an index, so it may be a word of a title.
bool is_word(std::string_view name) {
  name.remove_prefix(first_character(name).bytes);
  return !name.empty() && (name[0] | ' ') >= 'a' && (name[0] | ' ') <= 'z';
}

[[noreturn]] void fail_function(const Source& source, const Token& token) {
  const std::string_view name = source.text(token);
  const std::string start = in_quotes(name) + " is a function, and only polynomials can be solved; ";
  if (is_among(name, {"sin", "cos", "tan"})) {
    source.fail(token, start + "use variables s and c for the sine and cosine, with s^2 + c^2 = 1");
  }
  if (is_among(name, {"sqrt"}))
    source.fail(token, start + "add a variable r and an equation such as r^2 = 2");
  source.fail(token, start + "replace it by a number or a new variable");
}

/// Refuses an equation without an operator that reads as a title.
void check_titles(const Source& source, const std::vector<Token>& body,
                  const std::unordered_map<std::string_view, std::size_t>& uses) {
  for (const Token* first = body.data(); first != body.data() + body.size();) {
    const Token* last = first;
    bool bare = first->is(TokenKind::name);
    for (; !last->is(TokenKind::end); ++last) {
      bare = bare && (last->is(TokenKind::name) || last->is(TokenKind::number) || source.text(*last) == ":");
    }
    const std::string_view word = source.text(*first);
    if (bare && (last - first > 1 || (is_word(word) && uses.at(word) == 1))) {
      const bool may_declare = first == body.data() && last - first > 1 && is_word(word);
      source.fail(*first,
                  "the bare words " + in_quotes(source.text(*first, last[-1])) +
                      " may be a title, or a product of variables; start a title with '#', or write the "
                      "equation with '*' and '= 0'" +
                      (may_declare ? "; to declare names, write 'variables x, y'" : ""));
    }
    first = last + 1;
  }
}

}  // namespace

Names::Names(const Source& source, const Layout& layout, const std::vector<std::string>& given,
             const Limits& limits) {
  for (const std::string& name : given) add(name);
  for (const Token& name : layout.variables) add(source.text(name));
  const bool declared = !list_.empty();
  if (!declared) collect(source, layout, limits);
  for (const Token& name : layout.parameters) add(source.text(name));
  if (list_.size() > limits.variables) {
    source.fail<LimitError>(
        layout.variables.empty() ? layout.body.front() : layout.variables.front(),
        "there are more than the limit of " + std::to_string(limits.variables) + " variables");
  }
  if (declared) {
    check_declared(source, layout.body);
  } else {
    check_undeclared(source, layout);
  }
  check_fortran_numbers(source, layout.body);
}

std::optional<std::size_t> Names::find(std::string_view name) const {
  const auto found = index_.find(name);
  return found == index_.end() ? std::nullopt : std::optional(found->second);
}

void Names::add(std::string_view name) {
  if (index_.try_emplace(name, list_.size()).second) list_.emplace_back(name);
}

void Names::collect(const Source& source, const Layout& layout, const Limits& limits) {
  std::unordered_set<std::string_view> parameters;
  for (const Token& name : layout.parameters) parameters.insert(source.text(name));
  for (const Token& token : layout.body) {
    if (!token.is(TokenKind::name)) continue;
    const std::string_view name = source.text(token);
    if (!is_unit(name) && !parameters.contains(name)) add(name);
    if (list_.size() > limits.variables) return;
  }
}

void Names::check_declared(const Source& source, const std::vector<Token>& body) const {
  for (const Token& token : body) {
    const std::string_view name = source.text(token);
    if (!token.is(TokenKind::name) || is_unit(name) || find(name)) continue;
    if (is_function(name)) fail_function(source, token);
    const std::string product = as_product(name);
    const std::string fix = !product.empty()
                                ? "write " + in_quotes(product) + " for the product, or declare it"
                            : is_constant(name)                  ? "write a constant as a decimal number"
                            : is_word(name) && token.starts_line ? "declare it, or start a remark with '#'"
                                                                 : "declare it, or correct the spelling";
    source.fail(token, in_quotes(name) + " is not a declared variable; " + fix);
  }
}

void Names::check_undeclared(const Source& source, const Layout& layout) const {
  std::unordered_map<std::string_view, std::size_t> uses;  // Other than in calls.
  for (const Token& token : layout.body) {
    if (token.is(TokenKind::name)) uses[source.text(token)] += is_call(&token) ? 0 : 1;
  }
  const bool is_plain = layout.format == Format::plain;
  if (is_plain) check_titles(source, layout.body, uses);

  std::unordered_set<std::string_view> checked;
  for (const Token& name : layout.parameters) checked.insert(source.text(name));
  for (const Token& token : layout.body) {
    const std::string_view name = source.text(token);
    if (!token.is(TokenKind::name) || !checked.insert(name).second) continue;
    if (is_function(name) && (is_plain || is_call(&token))) fail_function(source, token);
    if (uses.at(name) == 0 && !is_unit(name)) {
      source.fail(token, in_quotes(std::string(name) + "(...)") +
                             " may be a function, which cannot be solved, or a "
                             "product; write " +
                             in_quotes(std::string(name) + "*(...)") + " for a product");
    }
    if (!is_plain) continue;
    if (is_unit(name)) {
      source.fail(token, in_quotes(name) +
                             " may be the imaginary unit, or a variable; add a `variables` line, which "
                             "lists it only if it is a variable");
    }
    if (is_constant(name)) {
      source.fail(token, in_quotes(name) +
                             " may be a constant, or a variable; write a constant as a decimal number, "
                             "or list the name in a `variables` line");
    }
    if (const std::string product = as_product(name); !product.empty()) {
      source.fail(token, in_quotes(name) + " may be the product " + in_quotes(product) +
                             ", or one variable; write the '*', or list the name in a `variables` line");
    }
  }
}

void Names::check_fortran_numbers(const Source& source, const std::vector<Token>& body) const {
  for (const Token& token : body) {
    if (!token.is(TokenKind::number)) continue;
    const std::string_view number = source.text(token);
    const auto mark = static_cast<std::size_t>(
        std::find_if(number.begin(), number.end(), [](char c) { return (c | ' ') == 'd'; }) - number.begin());
    if (mark == number.size()) continue;
    const std::string tail(number.substr(mark));
    if (!find(tail.substr(0, tail.find_first_of("+-")))) continue;
    const std::string head(number.substr(0, mark));
    source.fail(token, in_quotes(number) + " may be a number in Fortran's style, or a product; write " +
                           in_quotes(head + 'e' + tail.substr(1)) + " or " +
                           in_quotes(std::string(number).insert(mark, 1, '*')));
  }
}

std::string Names::as_product(std::string_view name) const {
  constexpr std::size_t kLongest = 32;
  if (name.size() > kLongest) return "";
  std::array<std::string, kLongest + 1> spelling;  // Of each prefix, where it is a product.
  for (std::size_t end = 1; end <= name.size(); ++end) {
    for (std::size_t start = end == name.size() ? 1 : 0; start < end && spelling[end].empty(); ++start) {
      const std::string_view factor = name.substr(start, end - start);
      if ((start != 0 && spelling[start].empty()) || !find(factor)) continue;
      spelling[end] = (start == 0 ? "" : spelling[start] + '*') + std::string(factor);
    }
  }
  return spelling[name.size()];
}

}  // namespace zerodim::core
