#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "polynomial/monomial.hpp"
#include "polynomial/rational.hpp"

namespace zerodim::core {

struct Term {
  Monomial monomial;
  Gaussian coefficient;

  friend bool operator==(const Term&, const Term&) = default;
};

/// An exact polynomial in numbered variables: non-zero terms with distinct monomials, in descending
/// grevlex order. Operands must have the same number of variables.
class Poly {
 public:
  /// Zero.
  Poly() = default;
  /// The sum of `terms`, which may come in any order, repeat monomials and be zero.
  explicit Poly(std::vector<Term> terms);

  static Poly constant(std::size_t variable_count, Gaussian value);
  static Poly variable(std::size_t variable_count, std::size_t index);

  const std::vector<Term>& terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  bool is_real() const;
  /// 0 for the zero polynomial too.
  std::uint64_t degree() const { return is_zero() ? 0 : terms_.front().monomial.degree(); }

  Poly derivative(std::size_t variable) const;

  friend Poly operator+(const Poly& a, const Poly& b);
  friend Poly operator-(const Poly& a, const Poly& b);
  friend Poly operator-(Poly a);
  friend Poly operator*(const Poly& a, const Poly& b);
  friend Poly operator*(Poly a, const Gaussian& factor);
  friend bool operator==(const Poly&, const Poly&) = default;

 private:
  std::vector<Term> terms_;
};

}  // namespace zerodim::core
