// Constant polynomials from the caller's numbers.
#include <cmath>
#include <cstdlib>
#include <string>

#include "api/convert.hpp"
#include "io/decimal.hpp"
#include "io/source.hpp"
#include "support/guest.hpp"
#include "zerodim/polynomial.hpp"

namespace zerodim {
namespace {

using core::Rational;

template <class Float>
std::string hexadecimal(Float value) {
  if (!std::isfinite(value)) return "nan";
  int exponent = 0;
  Float rest = std::frexp(std::abs(value), &exponent);
  std::string text = value < 0 ? "-0x0" : "0x0";
  for (; rest != 0; exponent -= 4) {
    const int digit = static_cast<int>(rest * 16);
    rest = rest * 16 - static_cast<Float>(digit);
    text += "0123456789abcdef"[digit];
  }
  return text + 'p' + std::to_string(exponent);
}

Rational decimal_value(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first != std::string_view::npos)
    text = text.substr(first, text.find_last_not_of(" \t\r\n") + 1 - first);
  std::optional<Rational> value = core::parse_decimal(text);
  if (value) return *std::move(value);
  throw InputError(core::in_quotes(text) + " is not a finite number such as 0.1, -2e-5 or 22/7");
}

Rational fraction_value(std::string_view text) {
  const std::size_t bar = text.find('/');
  if (bar == std::string_view::npos) return decimal_value(text);
  const Rational bottom = decimal_value(text.substr(bar + 1));
  if (bottom.is_zero()) throw InputError("division by zero in " + core::in_quotes(text));
  return decimal_value(text.substr(0, bar)) / bottom;
}

Rational exact_value(const std::string& text) {
  if (text == "nan") throw InputError("a coefficient is NaN or infinite");
  const std::size_t mark = text.find("0x");
  if (mark == std::string::npos) return fraction_value(text);
  const std::size_t power = text.find('p');
  const long exponent = std::stol(text.substr(power + 1));
  if (static_cast<std::size_t>(std::labs(exponent)) > 8 * Limits().digits) {
    throw LimitError("a coefficient has more than the limit of " + std::to_string(Limits().digits) +
                     " digits");
  }
  Rational value;
  fmpz_set_str(value.numerator(), text.substr(mark + 2, power - mark - 2).c_str(), 16);
  (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(value.get(), value.get(), std::labs(exponent));
  return mark == 0 ? value : -value;
}

bool may_be_rounded(std::string_view text, const Rational& value) {
  return text.find_first_of(".eEdDp") != std::string_view::npos && fmpz_is_one(value.denominator()) == 0;
}

}  // namespace

std::string detail::binary_text(float value) {
  const core::GuestScope guest;
  return hexadecimal(value);
}

std::string detail::binary_text(double value) {
  const core::GuestScope guest;
  return hexadecimal(value);
}

std::string detail::binary_text(long double value) {
  const core::GuestScope guest;
  return hexadecimal(value);
}

Polynomial::Polynomial(std::string_view number) {
  const core::GuestScope guest;
  const Rational value = fraction_value(number);
  *this = core::to_polynomial(core::Poly::constant(0, value), {}, may_be_rounded(number, value));
}

Polynomial::Polynomial(const detail::ExactText& number) {
  const core::GuestScope guest;
  const core::Gaussian value(exact_value(number.real), exact_value(number.imag));
  *this = core::to_polynomial(core::Poly::constant(0, value), {},
                              may_be_rounded(number.real, value.re) || may_be_rounded(number.imag, value.im));
}

}  // namespace zerodim
