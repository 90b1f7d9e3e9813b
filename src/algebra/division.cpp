#include "algebra/division.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

namespace zerodim::core {
namespace {

/// `monomial` cut down or padded to `size` variables.
Monomial resized(const Monomial& monomial, std::size_t size) {
  Monomial result = Monomial::one(size);
  for (std::size_t k = 0; k < std::min(size, monomial.size()); ++k) result[k] = monomial[k];
  return result;
}

/// The first polynomial whose leading monomial divides `monomial`, or the size of the basis.
std::size_t find_divisor(const Supports& basis, const Monomial& monomial) {
  std::size_t f = 0;
  while (f < basis.size() && !basis.leading(f).divides(monomial)) ++f;
  return f;
}

/// Its monomials get numbers of their own, which serves for division but not for a `Staircase`.
void append(ReducedBasis& basis, const Poly& f) {
  SplitPolynomials parts = split({f}, basis.variable_count(), basis.supports.order);
  auto& terms = basis.supports.terms.emplace_back();
  auto& coefficients = basis.coefficients.emplace_back();
  for (std::size_t k = 0; k < f.terms().size(); ++k) {
    terms.push_back(static_cast<std::uint32_t>(basis.supports.monomials.size()));
    basis.supports.monomials.push_back(parts.supports.monomials[parts.supports.terms[0][k]]);
    coefficients.push_back(std::move(parts.coefficients[0][k].re));
  }
}

}  // namespace

Poly remainder(const Poly& f, const ReducedBasis& basis, const Context& context) {
  const Supports& supports = basis.supports;
  const auto greater = [&](const Monomial& a, const Monomial& b) { return supports.order.less(b, a); };
  std::map<Monomial, Rational, decltype(greater)> pending(greater);
  for (const Term& term : f.terms()) pending.emplace(term.monomial, term.coefficient.re);
  std::vector<Term> rest;
  for (std::size_t step = 1; !pending.empty(); ++step) {
    context.check();
    auto term = pending.extract(pending.begin());
    Rational& factor = term.mapped();
    if (basis.modulus != 0) fmpz_mod_ui(factor.numerator(), factor.numerator(), basis.modulus);
    if (factor.is_zero()) continue;
    const std::size_t g = find_divisor(supports, term.key());
    if (g == supports.size()) {
      rest.push_back({term.key(), std::move(factor)});
      continue;
    }
    if (term.key().degree() > std::numeric_limits<Exponent>::max() / 2) {
      throw LimitError("the degrees in a normal form grow too large");
    }
    if (step % 1024 == 0) {
      const double bytes = 2 * sizeof(Term) + static_cast<double>(factor.bits()) / 8;
      context.require_memory(bytes * static_cast<double>(pending.size() + rest.size()), "a normal form");
    }
    const Monomial multiplier = term.key() / supports.leading(g);
    for (std::size_t k = 1; k < supports.terms[g].size(); ++k) {
      Rational& sum = pending[supports.monomials[supports.terms[g][k]] * multiplier];
      fmpq_submul(sum.get(), factor.get(), basis.coefficients[g][k].get());
    }
  }
  return Poly(std::move(rest));
}

std::vector<Poly> homogenized(const std::vector<Poly>& polynomials) {
  std::vector<Poly> forms;
  for (const Poly& f : polynomials) {
    std::vector<Term> terms = f.terms();
    for (Term& term : terms) {
      const std::size_t last = term.monomial.size();
      const auto missing = static_cast<Exponent>(f.degree() - term.monomial.degree());
      term.monomial = resized(term.monomial, last + 1);
      term.monomial[last] = missing;
    }
    forms.emplace_back(std::move(terms));
  }
  return forms;
}

Order homogenized(const Order& order, std::size_t variable_count) {
  Order::Weights weights = order.weights();
  if (order.tie_break() == Order::TieBreak::grevlex) weights.emplace_back(variable_count, 1);
  for (auto& row : weights) row.push_back(0);
  weights.emplace(weights.begin(), variable_count + 1, 1);
  return {std::move(weights), order.tie_break()};
}

ReducedBasis dehomogenized(const ReducedBasis& forms, const Order& order, const Context& context) {
  const std::size_t count = forms.variable_count() - 1;
  Supports affine = forms.supports;
  for (Monomial& monomial : affine.monomials) monomial = resized(monomial, count);
  const std::vector<Poly> polynomials = join(affine, forms.coefficients);
  std::vector<std::size_t> ascending(affine.size());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::stable_sort(ascending.begin(), ascending.end(), [&](std::size_t a, std::size_t b) {
    return order.less(affine.leading(a), affine.leading(b));
  });

  // Only smaller polynomials can reduce one, so a single ascending pass is enough.
  ReducedBasis basis{{count, order, {}, {}}, {}, forms.modulus, forms.proved};
  std::vector<Poly> reduced;
  for (const std::size_t f : ascending) {
    if (find_divisor(basis.supports, affine.leading(f)) < basis.supports.size()) continue;
    reduced.push_back(remainder(polynomials[f], basis, context));
    append(basis, reduced.back());
  }
  return make_basis(split(reduced, count, order), forms.modulus, forms.proved);
}

}  // namespace zerodim::core
