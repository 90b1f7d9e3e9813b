#include "groebner/cheapest_order.hpp"

#include <algorithm>
#include <functional>
#include <vector>

namespace zerodim::core {

Order cheapest_order(const Equations& equations) {
  constexpr double kLeastExcess = 64;
  if (!equations.is_square()) return {};
  const Order lex = Order::lex();
  const auto less = [&](const Term& a, const Term& b) { return lex.less(a.monomial, b.monomial); };
  std::vector<Exponent> degrees(equations.variable_count);
  std::vector<const Term*> leading;
  double excess = 1;
  for (const Poly& f : equations.polynomials) {
    if (f.degree() == 0) return {};
    leading.push_back(&*std::max_element(f.terms().begin(), f.terms().end(), less));
    const Monomial& power = leading.back()->monomial;
    const Exponent* exponent = std::max_element(power.begin(), power.end());
    Exponent& degree = degrees[exponent - power.begin()];
    if (*exponent != power.degree() || degree != 0) return {};
    degree = *exponent;
    excess *= static_cast<double>(f.degree()) / degree;
  }
  if (excess < kLeastExcess) return {};
  for (std::size_t k = 0; k < leading.size(); ++k) {
    for (const Term& term : equations.polynomials[k].terms()) {
      const Monomial& monomial = term.monomial;
      if (&term != leading[k] && !std::equal(monomial.begin(), monomial.end(), degrees.begin(), std::less()))
        return {};
    }
  }
  return Order::lex();
}

}  // namespace zerodim::core
