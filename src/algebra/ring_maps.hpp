// Polynomials as linear maps on a quotient ring: a `ModularRing` or a `RationalRing`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <unordered_map>
#include <utility>
#include <vector>

#include "polynomial/polynomial.hpp"

namespace zerodim::core {

/// Applies polynomials in some commuting maps to one vector, and remembers the work on each monomial.
template <class Ring>
class Evaluator {
 public:
  using Vector = typename Ring::Vector;

  Evaluator(const Ring& ring, std::vector<typename Ring::Map> maps, Vector start)
      : ring_(ring), maps_(std::move(maps)) {
    known_.emplace(Monomial::one(maps_.size()), std::move(start));
  }

  Vector operator()(const Poly& f) {
    std::vector<const Vector*> vectors;
    for (const Term& term : f.terms()) vectors.push_back(&at(term.monomial));
    return ring_.combine(f, vectors);
  }

 private:
  const Vector& at(Monomial monomial) {
    std::vector<std::size_t> path;
    // The last variables go last, since their products are the cheapest.
    for (std::size_t variable = maps_.size(); !known_.contains(monomial); path.push_back(variable - 1)) {
      while (monomial[variable - 1] == 0) --variable;
      --monomial[variable - 1];
    }
    const Vector* vector = &known_.at(monomial);
    for (; !path.empty(); path.pop_back()) {
      ring_.context().check();
      if (known_.size() % 64 == 0) ring_.context().require_memory(128 * Ring::bytes(*vector), "normal forms");
      ++monomial[path.back()];
      vector = &known_.emplace(monomial, maps_[path.back()](*vector)).first->second;
    }
    return *vector;
  }

  const Ring& ring_;
  std::vector<typename Ring::Map> maps_;
  std::unordered_map<Monomial, Vector, MonomialHash> known_;
};

template <class Ring>
std::vector<typename Ring::Map> variable_maps(const Ring& ring) {
  std::vector<typename Ring::Map> maps;
  for (std::size_t k = 0; k < ring.staircase().variable_count(); ++k) maps.push_back(ring.variable(k));
  return maps;
}

/// The multiplication by an element of the ring.
template <class Ring>
typename Ring::Map element_map(const Ring& ring, typename Ring::Vector element) {
  const std::size_t size = ring.staircase().size();
  ring.context().require_memory(2 * static_cast<double>(size) * Ring::bytes(element),
                                "a multiplication matrix");
  std::vector<typename Ring::Vector> rows(size);
  std::vector<bool> done(size);
  rows[0] = std::move(element);
  for (std::size_t k = 0; k < size; ++k) {
    ring.context().check();
    for (std::size_t variable = 0; variable < ring.staircase().variable_count(); ++variable) {
      const std::size_t product = ring.staircase().product(variable, k);
      if (product >= size || done[product]) continue;
      rows[product] = ring.variable(variable)(rows[k]);
      done[product] = true;
    }
  }
  return ring.linear_map(std::move(rows));
}

/// The multiplications by some polynomials.
template <class Ring>
std::vector<typename Ring::Map> polynomial_maps(const Ring& ring, const std::vector<Poly>& polynomials) {
  std::vector<typename Ring::Map> maps;
  Evaluator normal_form(ring, variable_maps(ring), ring.one());
  for (const Poly& f : polynomials) {
    if (f.degree() == 1 && f.terms().size() == 1 && f.terms()[0].coefficient == 1) {
      const Monomial& monomial = f.terms()[0].monomial;
      maps.push_back(ring.variable(std::find(monomial.begin(), monomial.end(), 1U) - monomial.begin()));
    } else {
      maps.push_back(element_map(ring, normal_form(f)));
    }
  }
  return maps;
}

}  // namespace zerodim::core
