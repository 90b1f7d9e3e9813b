#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "zerodim/detail/exact_text.hpp"
#include "zerodim/export.hpp"

namespace zerodim {

namespace core {
struct PolynomialAccess;
}

/// An exact polynomial in named variables, with rational or complex rational coefficients.
/// Variables of the same name are the same. Copies are cheap, and threads may share a value.
class ZERODIM_API Polynomial {
 public:
  struct Term {
    std::vector<unsigned> exponents;  ///< One for each variable.
    std::string real;                 ///< The coefficient's exact parts, as "-3" or "22/7".
    std::string imag;
    std::complex<double> coefficient;  ///< Rounded, so it may overflow or underflow.
  };

  /// Zero.
  Polynomial() = default;

  /// A constant, at the exact value of an integer, a floating-point number, a Boost.Multiprecision number,
  /// a `boost::rational` or a `std::complex`. The double 0.1 is not one tenth: write `Polynomial("0.1")`.
  /// Throws `InputError` for NaN and infinity.
  template <class Number, std::enable_if_t<detail::kIsNumber<Number>, int> = 0>
  Polynomial(const Number& value)  // NOLINT(google-explicit-constructor)
      : Polynomial(detail::exact_text(value)) {}

  /// A constant from text such as "0.1", "-2.5e-400" or "22/7". Throws `InputError` for other text.
  explicit Polynomial(std::string_view number);

  /// The square root of -1.
  static Polynomial imaginary_unit();

  /// The names that it was built from, even if they cancelled, in the order of their declaration.
  std::vector<std::string> variables() const;
  /// The total degree; 0 for every constant.
  std::size_t degree() const;
  /// By descending degree, with exponents in the order of `variables`, which must name all that occur.
  std::vector<Term> terms(const std::vector<std::string>& variables) const;
  /// Expanded, in the syntax of a system file.
  std::string to_string() const;

  Polynomial& operator+=(const Polynomial& other);
  Polynomial& operator-=(const Polynomial& other) { return *this += -other; }
  Polynomial& operator*=(const Polynomial& other);
  /// Throws `InputError` unless `constant` is a non-zero constant.
  Polynomial& operator/=(const Polynomial& constant);

  friend Polynomial operator+(Polynomial a) { return a; }
  friend Polynomial operator-(Polynomial a) { return std::move(a *= -1); }
  friend Polynomial operator+(Polynomial a, const Polynomial& b) { return std::move(a += b); }
  friend Polynomial operator-(Polynomial a, const Polynomial& b) { return std::move(a -= b); }
  friend Polynomial operator*(Polynomial a, const Polynomial& b) { return std::move(a *= b); }
  friend Polynomial operator/(Polynomial a, const Polynomial& b) { return std::move(a /= b); }
  friend bool operator==(const Polynomial& a, const Polynomial& b) { return (a - b).is_zero(); }
  friend bool operator!=(const Polynomial& a, const Polynomial& b) { return !(a == b); }

  bool is_zero() const;
  /// Throws `InputError` for a negative power of anything but a non-zero constant.
  Polynomial pow(long long exponent) const;
  /// A fractional exponent must not be cut to an integer unseen.
  template <class Float, std::enable_if_t<std::is_floating_point_v<Float>, int> = 0>
  Polynomial pow(Float exponent) const = delete;

 private:
  friend struct core::PolynomialAccess;
  struct Data;

  explicit Polynomial(const detail::ExactText& number);

  std::shared_ptr<const Data> data_;  // Null for zero.
};

ZERODIM_API std::ostream& operator<<(std::ostream& stream, const Polynomial& polynomial);

/// A template, so that it never competes for `pow(2.0, 3)`.
template <class Base, class Integer, std::enable_if_t<std::is_same_v<Base, Polynomial>, int> = 0>
Polynomial pow(const Base& base, Integer exponent) {
  return base.pow(exponent);
}

/// Declares variables, which keep this order in a `System`. A name is a letter or `_`, then letters,
/// digits and `_`, in UTF-8. Throws `InputError` for an invalid or repeated name.
ZERODIM_API std::vector<Polynomial> variables(const std::vector<std::string>& names);

/// `variables("x", 3)` declares x0, x1 and x2.
ZERODIM_API std::vector<Polynomial> variables(std::string_view prefix, std::size_t count);

/// For `const auto [x, y] = variables("x", "y");`.
template <class... Names,
          std::enable_if_t<(std::is_convertible_v<const Names&, std::string_view> && ...), int> = 0>
std::array<Polynomial, sizeof...(Names)> variables(const Names&... names) {
  const std::vector<Polynomial> list = variables(std::vector<std::string>{std::string(names)...});
  std::array<Polynomial, sizeof...(Names)> result;
  for (std::size_t k = 0; k < list.size(); ++k) result[k] = list[k];
  return result;
}

}  // namespace zerodim
