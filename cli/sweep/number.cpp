#include "number.hpp"

#include <algorithm>
#include <array>

namespace zerodim::cli {
namespace {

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

std::string read_by(std::string_view text, char mark) {
  std::string number(take_sign(text));
  const std::string_view whole = take_digits(text);
  number += whole.empty() ? "0" : whole;
  if (!text.empty() && !take_groups(text, whole, mark, number)) return "";
  const std::string_view fraction = take(text, {&mark, 1}) ? take_digits(text) : "";
  if (whole.empty() && fraction.empty()) return "";
  if (!fraction.empty()) number.append(".").append(fraction);
  if (text.empty()) return number;
  if (!take(text, "e") && !take(text, "E") && !take(text, "d") && !take(text, "D")) return "";
  number.append("e").append(take_sign(text));
  const std::string_view exponent = take_digits(text);
  return exponent.empty() || !text.empty() ? "" : number.append(exponent);
}

}  // namespace

Readings read_number(std::string_view cell) {
  // Two ways to keep a spreadsheet from rounding a long number.
  if (cell.size() > 3 && cell.starts_with("=\"") && cell.ends_with('"'))
    cell = cell.substr(2, cell.size() - 3);
  take(cell, "'");
  return {read_by(cell, '.'), read_by(cell, ',')};
}

}  // namespace zerodim::cli
