#include "number.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace zerodim::cli {
namespace {

constexpr long kMostZeros = 20;

bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const auto* end = std::find_if(text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; });
  const std::string_view digits(text.begin(), end);
  text.remove_prefix(digits.size());
  return digits;
}

std::string_view take_sign(std::string_view& text) {
  if (take(text, "-") || take(text, "\u2212") || take(text, "\u2013")) return "-";
  take(text, "+");
  return "";
}

/// Appends the groups that follow the `first`. False if they are not groups of thousands.
bool take_groups(std::string_view& text, std::string_view first, char mark, std::string& number) {
  const std::array<std::string_view, 7> splits{
      mark == '.' ? "," : ".", " ", "'", "\u00A0", "\u2009", "\u202F", "\u2019"};
  const auto* split = std::find_if(splits.begin(), splits.end(), [&](auto s) { return text.starts_with(s); });
  if (split == splits.end()) return true;
  if (first.empty() || first.size() > 3 || first[0] == '0') return false;
  while (take(text, *split)) {
    const std::string_view group = take_digits(text);
    if (group.size() != 3) return false;
    number += group;
  }
  // Nothing writes an exponent after groups.
  return text.find_first_of("eEdD") == std::string_view::npos;
}

/// One spelling for each number of a usual size, however its cell was formatted.
std::string spelt(std::string_view sign, std::string digits, long point) {
  const std::size_t first = digits.find_first_not_of('0');
  if (first == std::string::npos) return "0";
  digits.erase(digits.find_last_not_of('0') + 1).erase(0, first);
  point -= static_cast<long>(first);
  const auto size = static_cast<long>(digits.size());
  if (point < -kMostZeros || point > size + kMostZeros) {
    if (size > 1) digits.insert(1, 1, '.');
    digits.append("e").append(std::to_string(point - 1));
  } else if (point >= size) {
    digits.append(point - size, '0');
  } else {
    if (point <= 0) digits.insert(0, 1 - point, '0');
    digits.insert(std::max(point, 1L), 1, '.');
  }
  return sign.empty() ? digits : '-' + digits;
}

std::string read_by(std::string_view text, char mark) {
  const bool has_plus = text.starts_with('+');
  std::string_view sign = take_sign(text);
  if (sign.empty() && !has_plus && text.ends_with('-')) {
    sign = "-";
    text.remove_suffix(1);
  }
  const std::string_view whole = take_digits(text);
  std::string digits(whole);
  if (!text.empty() && !take_groups(text, whole, mark, digits)) return "";
  const auto point = static_cast<long>(digits.size());
  if (take(text, {&mark, 1})) digits += take_digits(text);
  if (digits.empty()) return "";
  int exponent = 0;
  if (take(text, "e") || take(text, "E") || take(text, "d") || take(text, "D")) {
    const bool is_negative = !take_sign(text).empty();
    const std::string_view size = take_digits(text);
    if (std::from_chars(size.data(), size.data() + size.size(), exponent).ec != std::errc()) return "";
    if (is_negative) exponent = -exponent;
  }
  return text.empty() ? spelt(sign, std::move(digits), point + exponent) : "";
}

/// Whether the cell is like -12.5 or 0.25: spelt our way already, and with a point that splits no thousands.
bool is_plain_fraction(std::string_view text) {
  take(text, "-");
  const std::string_view whole = take_digits(text);
  if (whole.empty() || (whole.size() > 1 && whole[0] == '0') || !take(text, ".")) return false;
  const std::string_view fraction = take_digits(text);
  return text.empty() && !fraction.empty() && fraction.size() != 3 && fraction.size() <= kMostZeros &&
         fraction.back() != '0';
}

/// With ASCII for the full-width forms, U+FF01 to U+FF3F, that East Asian keyboards type.
std::string narrowed(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    result +=
        text.size() >= 3 && take(text, "\xEF\xBC") ? static_cast<char>(text[0] - '\x81' + '!') : text[0];
    text.remove_prefix(1);
  }
  return result;
}

}  // namespace

Readings read_number(std::string_view cell) {
  if (is_plain_fraction(cell)) return {std::string(cell), ""};
  std::string narrow;
  if (cell.find('\xEF') != std::string_view::npos) cell = narrow = narrowed(cell);
  // Two ways to keep a spreadsheet from rounding a long number.
  if (cell.size() > 3 && cell.starts_with("=\"") && cell.ends_with('"'))
    cell = cell.substr(2, cell.size() - 3);
  take(cell, "'");
  return {read_by(cell, '.'), read_by(cell, ',')};
}

}  // namespace zerodim::cli
