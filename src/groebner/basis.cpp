#include "groebner/basis.hpp"

#include <algorithm>
#include <unordered_map>

namespace zerodim::core {

SplitPolynomials split(const std::vector<Poly>& polynomials, std::size_t variable_count, const Order& order) {
  SplitPolynomials result{{variable_count, order, {}, {}}, {}};
  Supports& supports = result.supports;
  std::unordered_map<Monomial, std::uint32_t, MonomialHash> numbers;
  for (const Poly& f : polynomials) {
    if (f.is_zero()) continue;
    std::vector<const Term*> terms;
    terms.reserve(f.terms().size());
    for (const Term& term : f.terms()) terms.push_back(&term);
    if (!order.is_grevlex()) {
      std::sort(terms.begin(), terms.end(),
                [&](const Term* a, const Term* b) { return order.less(b->monomial, a->monomial); });
    }
    auto& support = supports.terms.emplace_back();
    auto& coefficients = result.coefficients.emplace_back();
    support.reserve(terms.size());
    coefficients.reserve(terms.size());
    for (const Term* term : terms) {
      const auto [entry, is_new] = numbers.try_emplace(term->monomial, supports.monomials.size());
      if (is_new) supports.monomials.push_back(term->monomial);
      support.push_back(entry->second);
      coefficients.push_back(term->coefficient);
    }
  }
  return result;
}

std::vector<Poly> join(const Supports& supports, const Coefficients<Rational>& coefficients) {
  std::vector<Poly> polynomials;
  for (std::size_t f = 0; f < supports.size(); ++f) {
    std::vector<Term> terms;
    for (std::size_t k = 0; k < supports.terms[f].size(); ++k) {
      terms.push_back({supports.monomials[supports.terms[f][k]], coefficients[f][k]});
    }
    polynomials.emplace_back(std::move(terms));
  }
  return polynomials;
}

std::optional<ModularImage> faithful_image(const Coefficients<Gaussian>& coefficients,
                                           const PrimeField& field) {
  ModularImage image{field, {}};
  image.coefficients.reserve(coefficients.size());
  Residue unit = 0;
  for (const auto& polynomial : coefficients) {
    auto& residues = image.coefficients.emplace_back();
    residues.reserve(polynomial.size());
    for (const Gaussian& c : polynomial) {
      const auto re = field.image(c.re);
      const auto im = field.image(c.im);
      if (!re || !im) return std::nullopt;
      if (*im != 0 && unit == 0) unit = static_cast<Residue>(n_sqrtmod(field.prime() - 1, field.prime()));
      residues.push_back(field.add(*re, field.multiply(*im, unit)));
      if (residues.back() == 0) return std::nullopt;
    }
  }
  return image;
}

}  // namespace zerodim::core
