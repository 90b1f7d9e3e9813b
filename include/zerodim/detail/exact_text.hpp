// Not part of the API. Writes the caller's numbers out exactly, without including their libraries.
#pragma once

#include <complex>
#include <ios>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>

#include "zerodim/export.hpp"

namespace zerodim::detail {

/// Each part is a decimal, a fraction, or hexadecimal digits and a power of two as in "-0x1fp-3".
struct ExactText {
  std::string real;
  std::string imag = "0";
};

/// Compiled in the library, where the caller's -ffast-math cannot hide a NaN.
ZERODIM_API std::string binary_text(float value);
ZERODIM_API std::string binary_text(double value);
ZERODIM_API std::string binary_text(long double value);

template <template <class> class Member, class T, class = void>
inline constexpr bool kHas = false;
template <template <class> class Member, class T>
inline constexpr bool kHas<Member, T, std::void_t<Member<T>>> = true;

template <class T>
using Backend = typename T::backend_type;
template <class T>
using ExpressionResult = std::pair<typename T::tag_type, Backend<typename T::result_type>>;
template <class T>
using Denominator = decltype(std::declval<const T&>().denominator());
/// Boost's real numbers have an `imag` too, which returns their own type.
template <class T>
using ComplexPart =
    std::enable_if_t<!std::is_same_v<T, std::decay_t<decltype(std::declval<const T&>().imag())>>>;

template <class T>
inline constexpr bool kIsInteger = (std::is_integral_v<T> && !std::is_same_v<T, bool> &&
                                    !std::is_same_v<T, char>)
#if defined(__SIZEOF_INT128__)
                                   || std::is_same_v<T, __int128_t> || std::is_same_v<T, __uint128_t>
#endif
    ;

template <class T>
inline constexpr bool kIsNumber = kIsInteger<T> || std::is_floating_point_v<T> || kHas<Backend, T> ||
                                  kHas<ExpressionResult, T> || kHas<Denominator, T> || kHas<ComplexPart, T>;

template <class Integer>
std::string integer_text(Integer value) {
  const bool negative = value != 0 && !(value > 0);
  std::string text;
  do {
    const int digit = static_cast<int>(value % 10);
    text += static_cast<char>('0' + (negative ? -digit : digit));
    value /= 10;
  } while (value != 0);
  if (negative) text += '-';
  return {text.rbegin(), text.rend()};
}

/// It works on the backend, since operators on `mpfr_float` go through Boost's default precision.
template <class FloatBackend>
std::string backend_text(const FloatBackend& value) {
  FloatBackend rest = value;
  FloatBackend whole = value;
  int exponent = 0;
  eval_frexp(rest, value, &exponent);
  const bool negative = eval_get_sign(rest) < 0;
  if (negative) rest.negate();
  std::string text = negative ? "-0x0" : "0x0";
  long long power = exponent;
  for (; eval_get_sign(rest) != 0; power -= 28) {
    eval_ldexp(whole, rest, 28);
    rest = whole;
    eval_floor(whole, rest);
    eval_subtract(rest, whole);
    long long chunk = 0;
    eval_convert_to(&chunk, whole);
    for (int shift = 24; shift >= 0; shift -= 4) text += "0123456789abcdef"[(chunk >> shift) & 15];
  }
  return text + 'p' + integer_text(power);
}

template <class Number>
ExactText exact_text(const Number& value) {
  if constexpr (kIsInteger<Number>) {
    return {integer_text(value)};
  } else if constexpr (std::is_floating_point_v<Number>) {
    return {binary_text(value)};
  } else if constexpr (kHas<ExpressionResult, Number>) {
    return exact_text(typename Number::result_type(value));
  } else if constexpr (kHas<ComplexPart, Number>) {
    return {exact_text(value.real()).real, exact_text(value.imag()).real};
  } else if constexpr (kHas<Denominator, Number>) {
    return {exact_text(value.numerator()).real + '/' + exact_text(value.denominator()).real};
  } else if constexpr (std::numeric_limits<Number>::is_exact) {
    return {value.str()};
  } else if constexpr (std::numeric_limits<Number>::radix == 10) {
    return {value.str(0, std::ios_base::scientific)};
  } else {
    return {isfinite(value) ? backend_text(value.backend()) : "nan"};
  }
}

}  // namespace zerodim::detail
