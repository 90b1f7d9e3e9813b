#pragma once

#include <string>
#include <string_view>

namespace zerodim::cli {

/// A cell as a number in the syntax of a system file, by each decimal mark. Empty where it is none.
struct Readings {
  std::string by_point;
  std::string by_comma;

  const std::string& by(char mark) const { return mark == '.' ? by_point : by_comma; }
  /// The one reading, or the first of two.
  const std::string& any() const { return by_point.empty() ? by_comma : by_point; }
  /// As "1,234" is.
  bool is_ambiguous() const { return !by_point.empty() && !by_comma.empty() && by_point != by_comma; }
};

/// The digits before the decimal mark may stand in groups of three, split by the other mark, by spaces or by
/// apostrophes.
Readings read_number(std::string_view cell);

}  // namespace zerodim::cli
