// Classic systems with published root counts, built without the parser.
#pragma once

#include <cstdlib>
#include <vector>

#include "polynomial/equations.hpp"
#include "support/random.hpp"

namespace zerodim::core::families {

/// n + 1 variables and 2^n roots.
inline Equations katsura(int n) {
  const auto count = static_cast<std::size_t>(n) + 1;
  const auto u = [&](int k) { return std::abs(k) > n ? Poly() : Poly::variable(count, std::abs(k)); };
  Equations equations{count, {}};
  for (int m = 0; m < n; ++m) {
    Poly sum = -u(m);
    for (int l = -n; l <= n; ++l) sum = sum + u(l) * u(m - l);
    equations.polynomials.push_back(sum);
  }
  Poly sum = Poly::constant(count, -1);
  for (int l = -n; l <= n; ++l) sum = sum + u(l);
  equations.polynomials.push_back(sum);
  return equations;
}

/// 6, infinitely many, 70, 156 and 924 roots for n = 3 to 7.
inline Equations cyclic(std::size_t n) {
  Equations equations{n, {}};
  for (std::size_t length = 1; length <= n; ++length) {
    std::vector<Term> terms;
    for (std::size_t start = 0; start < (length == n ? 1 : n); ++start) {
      terms.push_back({Monomial::one(n), 1});
      for (std::size_t k = 0; k < length; ++k) terms.back().monomial[(start + k) % n] = 1;
    }
    if (length == n) terms.push_back({Monomial::one(n), -1});
    equations.polynomials.emplace_back(terms);
  }
  return equations;
}

/// degree^n roots. The coefficients are random fractions over `denominator`, between -1 and 1.
inline Equations dense(std::size_t n, int degree, Random& random, unsigned long denominator = 1000003,
                       bool complex = false) {
  Poly linear = Poly::constant(n, 1);
  for (std::size_t k = 0; k < n; ++k) linear = linear + Poly::variable(n, k);
  Poly all = linear;
  for (int k = 1; k < degree; ++k) all = all * linear;
  const auto draw = [&] {
    return Rational(static_cast<long>(random.below(2 * denominator) - denominator), denominator);
  };
  Equations equations{n, {}};
  for (std::size_t k = 0; k < n; ++k) {
    std::vector<Term> terms = all.terms();
    for (Term& term : terms) term.coefficient = {draw(), complex ? draw() : 0};
    equations.polynomials.emplace_back(terms);
  }
  return equations;
}

}  // namespace zerodim::core::families
