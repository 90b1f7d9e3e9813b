#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "polynomial/monomial.hpp"

namespace zerodim::core {

/// A monomial order in which variable 0 is the largest of lex and grevlex.
/// Monomials are compared by each row of weights in turn, and then by grevlex or by lex.
class Order {
 public:
  using Weights = std::vector<std::vector<std::uint32_t>>;
  enum class TieBreak { grevlex, lex };

  /// Grevlex.
  Order() = default;
  Order(Weights weights, TieBreak tie_break) : weights_(std::move(weights)), tie_break_(tie_break) {}

  static Order lex() { return {{}, TieBreak::lex}; }
  static Order grlex(std::size_t variable_count) {
    return {{std::vector<std::uint32_t>(variable_count, 1)}, TieBreak::lex};
  }

  bool is_grevlex() const { return weights_.empty() && tie_break_ == TieBreak::grevlex; }
  const Weights& weights() const { return weights_; }
  TieBreak tie_break() const { return tie_break_; }

  bool less(const Monomial& a, const Monomial& b) const {
    for (const auto& row : weights_) {
      __int128_t difference = 0;
      for (std::size_t k = 0; k < a.size(); ++k) {
        difference += static_cast<__int128_t>(std::int64_t{a[k]} - std::int64_t{b[k]}) * row[k];
      }
      if (difference != 0) return difference < 0;
    }
    if (tie_break_ == TieBreak::grevlex) return grevlex_less(a, b);
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  }

  static bool grevlex_less(const Monomial& a, const Monomial& b) {
    const std::uint64_t degree_a = a.degree();
    const std::uint64_t degree_b = b.degree();
    if (degree_a != degree_b) return degree_a < degree_b;
    for (std::size_t k = a.size(); k-- > 0;) {
      if (a[k] != b[k]) return a[k] > b[k];
    }
    return false;
  }

 private:
  Weights weights_;
  TieBreak tie_break_ = TieBreak::grevlex;
};

}  // namespace zerodim::core
