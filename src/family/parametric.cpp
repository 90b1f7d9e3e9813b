#include "family/parametric.hpp"

#include <map>
#include <utility>

#include "polynomial/order.hpp"

namespace zerodim::core {
namespace {

struct Descending {
  bool operator()(const Monomial& a, const Monomial& b) const { return Order::grevlex_less(b, a); }
};

Monomial head(const Monomial& monomial, std::size_t size) {
  Monomial result = Monomial::one(size);
  for (std::size_t k = 0; k < size; ++k) result[k] = monomial[k];
  return result;
}

ParametricPolynomials with_plan(std::size_t unknowns, std::vector<std::vector<Monomial>> supports,
                                std::vector<Register> coefficients, SumProgram::Range sums) {
  std::vector<std::vector<const Monomial*>> pointers;
  for (const auto& support : supports) {
    pointers.emplace_back();
    for (const Monomial& monomial : support) pointers.back().push_back(&monomial);
  }
  EvaluationPlan plan(unknowns, pointers);
  return {std::move(supports), std::move(plan), std::move(coefficients), sums};
}

}  // namespace

ParametricPolynomials compile_polynomials(const std::vector<Poly>& polynomials, std::size_t unknowns,
                                          SumBuilder& builder) {
  const std::size_t first = builder.sum_count();
  std::vector<std::vector<Monomial>> supports;
  std::vector<Register> coefficients;
  for (const Poly& f : polynomials) {
    std::map<Monomial, ParameterPolynomial, Descending> groups;
    for (const Term& term : f.terms()) {
      ParameterTerm part{{}, term.coefficient.re};
      for (std::size_t k = unknowns; k < term.monomial.size(); ++k) {
        if (term.monomial[k] != 0) part.powers.emplace_back(k - unknowns, term.monomial[k]);
      }
      groups[head(term.monomial, unknowns)].push_back(std::move(part));
    }
    supports.emplace_back();
    for (auto& [monomial, coefficient] : groups) {
      supports.back().push_back(monomial);
      coefficients.push_back(builder.polynomial(std::move(coefficient)));
    }
  }
  return with_plan(unknowns, std::move(supports), std::move(coefficients), {first, builder.sum_count()});
}

ParametricPolynomials compile_combinations(const ParametricPolynomials& equations,
                                           const std::vector<Register>& weights, SumBuilder& builder) {
  const std::size_t first = builder.sum_count();
  std::vector<std::vector<Monomial>> supports;
  std::vector<Register> coefficients;
  for (auto weight = weights.begin(); weight != weights.end();) {
    std::map<Monomial, std::vector<RegisterPair>, Descending> groups;
    auto coefficient = equations.coefficients.begin();
    for (const auto& support : equations.supports) {
      for (const Monomial& monomial : support) groups[monomial].push_back({*weight, *coefficient++});
      ++weight;
    }
    supports.emplace_back();
    for (const auto& [monomial, products] : groups) {
      supports.back().push_back(monomial);
      coefficients.push_back(builder.sum(products));
    }
  }
  return with_plan(equations.plan.variable_count, std::move(supports), std::move(coefficients),
                   {first, builder.sum_count()});
}

Equations substitute(const Equations& equations, const std::vector<Rational>& values,
                     const Context& context) {
  Equations result{equations.variable_count - values.size(), {}};
  Rational power;
  for (const Poly& f : equations.polynomials) {
    std::map<Monomial, Gaussian, Descending> groups;
    for (const Term& term : f.terms()) {
      context.check();
      Rational factor = 1;
      for (std::size_t k = 0; k < values.size(); ++k) {
        const Exponent exponent = term.monomial[result.variable_count + k];
        if (exponent == 0) continue;
        context.require_precision(static_cast<long>(factor.bits() + values[k].bits() * exponent));
        fmpq_pow_si(power.get(), values[k].get(), exponent);
        factor *= power;
      }
      groups[head(term.monomial, result.variable_count)] += term.coefficient * Gaussian(std::move(factor));
    }
    std::vector<Term> terms;
    terms.reserve(groups.size());
    for (auto& [monomial, coefficient] : groups) terms.push_back({monomial, std::move(coefficient)});
    result.polynomials.emplace_back(std::move(terms));
  }
  return result;
}

}  // namespace zerodim::core
