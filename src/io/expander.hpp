#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/polynomial.hpp"
#include "zerodim/options.hpp"

namespace zerodim::core {

/// Polynomial arithmetic that bounds each result first, and throws `LimitError` instead of computing one
/// that would go past the limits. It also bounds the total work of all its calls.
class Expander {
 public:
  Expander(std::size_t variable_count, const Limits& limits);

  void multiply(Term& product, const Term& factor);
  Poly multiply(const Poly& a, const Poly& b);
  Term power(Term base, std::uint64_t exponent);
  Poly power(const Poly& base, std::uint64_t exponent);
  Poly sum(std::vector<Term> terms);

  /// Accounts for a term that is kept.
  void charge(const Term& term);

 private:
  /// Upper bounds for a polynomial.
  struct Size {
    double terms = 1;
    double degree = 0;
    double bits = 0;  ///< Of a numerator or a denominator.
  };

  void require(const Size& size, double steps);
  Poly product(const Poly& a, const Poly& b) const;

  std::size_t variable_count_;
  Limits limits_;
  double work_ = 0;
  double unchecked_bytes_ = 0;
};

}  // namespace zerodim::core
