#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <vector>

namespace zerodim::core {

using Exponent = std::uint32_t;

/// A product of powers, as one exponent for each variable. Operands must have the same size.
class Monomial {
 public:
  Monomial() = default;
  Monomial(std::initializer_list<Exponent> exponents) : Monomial(one(exponents.size())) {
    std::copy(exponents.begin(), exponents.end(), data());
  }

  static Monomial one(std::size_t variable_count) {
    Monomial result;
    result.size_ = static_cast<std::uint32_t>(variable_count);
    if (variable_count > kInline) result.many_.resize(variable_count);
    return result;
  }
  static Monomial power(std::size_t variable_count, std::size_t variable, Exponent exponent = 1) {
    Monomial result = one(variable_count);
    result[variable] = exponent;
    return result;
  }

  std::size_t size() const { return size_; }
  Exponent& operator[](std::size_t variable) { return data()[variable]; }
  Exponent operator[](std::size_t variable) const { return begin()[variable]; }
  const Exponent* begin() const { return size_ > kInline ? many_.data() : few_.data(); }
  const Exponent* end() const { return begin() + size(); }

  std::uint64_t degree() const { return std::accumulate(begin(), end(), std::uint64_t{0}); }
  bool divides(const Monomial& other) const {
    return std::equal(begin(), end(), other.begin(), [](Exponent a, Exponent b) { return a <= b; });
  }

  friend Monomial operator*(Monomial a, const Monomial& b) {
    for (std::size_t k = 0; k < a.size(); ++k) a[k] += b[k];
    return a;
  }
  /// `b` must divide `a`.
  friend Monomial operator/(Monomial a, const Monomial& b) {
    for (std::size_t k = 0; k < a.size(); ++k) a[k] -= b[k];
    return a;
  }
  friend bool operator==(const Monomial& a, const Monomial& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  // Most systems fit without an allocation.
  static constexpr std::size_t kInline = 13;

  Exponent* data() { return size_ > kInline ? many_.data() : few_.data(); }

  std::uint32_t size_ = 0;
  std::array<Exponent, kInline> few_{};
  std::vector<Exponent> many_;
};

struct MonomialHash {
  std::size_t operator()(const Monomial& monomial) const {
    std::uint64_t hash = 0;
    for (const Exponent exponent : monomial) hash = (hash + exponent + 1) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 32U);
  }
};

}  // namespace zerodim::core
