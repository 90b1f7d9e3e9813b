#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "algebra/reduced_basis.hpp"
#include "polynomial/dense.hpp"

namespace zerodim::core {

/// Exact arithmetic over Q modulo a triangular set: a reduced lex basis of n polynomials in n > 0 variables.
class Tower {
 public:
  /// `context` must outlive it.
  Tower(const ReducedBasis& set, const Context& context);

  /// Whether `f`, with rational coefficients, reduces to zero: then it vanishes at each root of the set.
  bool contains(const Poly& f);

 private:
  /// The coefficients, which are polynomials in the last variable, of the normal monomials in the others.
  /// Level k belongs to polynomial k of the set, and an element of it is `degrees_[k]` of level k - 1.
  using Element = std::vector<RationalPolynomial>;
  using View = std::span<const RationalPolynomial>;

  Element multiply(std::size_t level, View a, View b) const;
  /// Brings any number of coefficients of level - 1 down to an element of `level`.
  void reduce(std::size_t level, Element& coefficients) const;
  const Element& power(std::size_t level, Exponent exponent);

  const Context& context_;
  std::vector<std::size_t> degrees_;
  std::vector<std::size_t> sizes_;  ///< Of an element of each level.
  std::vector<Element> moduli_;     ///< The polynomials of the set, leading term included.
  std::map<std::pair<std::size_t, Exponent>, Element> powers_;
};

/// Whether all of `polynomials` reduce to zero modulo each of the triangular sets.
bool vanish_on(const std::vector<Poly>& polynomials, const std::vector<ReducedBasis>& sets,
               const Context& context);

}  // namespace zerodim::core
