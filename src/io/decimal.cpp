#include "io/decimal.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

#include "support/memory.hpp"
#include "zerodim/error.hpp"

namespace zerodim::core {
namespace {

std::size_t skip_digits(std::string_view text, std::size_t at) {
  while (at < text.size() && is_digit(text[at])) ++at;
  return at;
}

bool is_exponent_mark(char c) { return c == 'e' || c == 'E' || c == 'd' || c == 'D'; }

/// Removes a sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

/// Saturates far beyond any limit.
long exponent_value(std::string_view text) {
  constexpr long kHuge = 1L << 56U;
  const bool negative = take_sign(text);
  long value = 0;
  for (const char digit : text) value = std::min(value * 10 + (digit - '0'), kHuge);
  return negative ? -value : value;
}

void set_digits(fmpz* value, const std::string& digits) {
  if (digits.size() > 19) {
    fmpz_set_str(value, digits.c_str(), 10);
    return;
  }
  unsigned long word = 0;
  for (const char digit : digits) word = word * 10 + static_cast<unsigned long>(digit - '0');
  fmpz_set_ui(value, word);
}

}  // namespace

std::size_t decimal_length(std::string_view text) {
  std::size_t end = skip_digits(text, 0);
  if (end < text.size() && text[end] == '.') end = skip_digits(text, end + 1);
  if (end == 0 || (end == 1 && text[0] == '.')) return 0;
  if (end == text.size() || !is_exponent_mark(text[end])) return end;
  std::size_t digits = end + 1;
  if (digits < text.size() && (text[digits] == '+' || text[digits] == '-')) ++digits;
  const std::size_t last = skip_digits(text, digits);
  return last == digits ? end : last;
}

std::optional<Rational> parse_decimal(std::string_view text, const Limits& limits) {
  const bool negative = take_sign(text);
  if (text.empty() || decimal_length(text) != text.size()) return std::nullopt;

  std::string digits;
  long exponent = 0;
  bool after_point = false;
  std::size_t at = 0;
  for (; at < text.size() && !is_exponent_mark(text[at]); ++at) {
    if (text[at] == '.') {
      after_point = true;
      continue;
    }
    if (text[at] != '0' || !digits.empty()) digits += text[at];
    if (after_point) --exponent;
  }
  if (digits.empty()) return Rational();
  if (at < text.size()) exponent += exponent_value(text.substr(at + 1));
  for (; exponent < 0 && digits.back() == '0'; ++exponent) digits.pop_back();

  const auto shift = static_cast<std::size_t>(std::labs(exponent));
  // GMP aborts on a number of more than 2^31 words, whatever the limit allows.
  const std::size_t most = std::min<std::size_t>(limits.digits, 10'000'000'000);
  if ((exponent < 0 ? std::max(shift, digits.size()) : shift + digits.size()) > most) {
    throw LimitError("this number has more than the limit of " + std::to_string(most) + " digits");
  }

  // Asking the system is slow, and the reserve covers a short number.
  constexpr std::size_t kShortDigits = 10000;
  if (shift + digits.size() > kShortDigits)
    require_mapping_room(4 * static_cast<double>(shift + digits.size()));
  Rational value;
  set_digits(value.numerator(), digits);
  if (negative) fmpz_neg(value.numerator(), value.numerator());
  if (exponent == 0) return value;
  Rational scale(10);
  fmpz_pow_ui(scale.numerator(), scale.numerator(), shift);
  return exponent > 0 ? std::move(value) * scale : std::move(value) / scale;
}

}  // namespace zerodim::core
