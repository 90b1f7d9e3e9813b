#include "polynomial/polynomial.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "polynomial/invariants.hpp"
#include "polynomial/order.hpp"

namespace zerodim::core {
namespace {

bool comes_before(const Term& a, const Term& b) { return Order::grevlex_less(b.monomial, a.monomial); }

void check_in_test_builds([[maybe_unused]] const std::vector<Term>& terms) {
#ifdef ZERODIM_CHECK_INVARIANTS
  check_invariants(terms);
#endif
}

}  // namespace

Poly::Poly(std::vector<Term> terms) {
  if (!std::is_sorted(terms.begin(), terms.end(), comes_before)) {
    std::sort(terms.begin(), terms.end(), comes_before);
  }
  terms_.reserve(terms.size());
  for (Term& term : terms) {
    if (!terms_.empty() && terms_.back().monomial == term.monomial) {
      terms_.back().coefficient += term.coefficient;
    } else {
      terms_.push_back(std::move(term));
    }
  }
  std::erase_if(terms_, [](const Term& term) { return term.coefficient.is_zero(); });
  check_in_test_builds(terms_);
}

Poly Poly::constant(std::size_t variable_count, Gaussian value) {
  return Poly({{Monomial::one(variable_count), std::move(value)}});
}

Poly Poly::variable(std::size_t variable_count, std::size_t index) {
  return Poly({{Monomial::power(variable_count, index), 1}});
}

bool Poly::is_real() const {
  return std::all_of(terms_.begin(), terms_.end(), [](const Term& t) { return t.coefficient.is_real(); });
}

Poly Poly::derivative(std::size_t variable) const {
  std::vector<Term> terms;
  for (const Term& term : terms_) {
    if (term.monomial[variable] == 0) continue;
    terms.push_back({term.monomial, term.coefficient * Gaussian(term.monomial[variable])});
    --terms.back().monomial[variable];
  }
  return Poly(std::move(terms));
}

Poly operator+(const Poly& a, const Poly& b) {
  std::vector<Term> terms;
  terms.reserve(a.terms_.size() + b.terms_.size());
  std::merge(a.terms_.begin(), a.terms_.end(), b.terms_.begin(), b.terms_.end(), std::back_inserter(terms),
             comes_before);
  return Poly(std::move(terms));
}

Poly operator-(const Poly& a, const Poly& b) { return a + -b; }

Poly operator-(Poly a) { return std::move(a) * Gaussian(-1); }

Poly operator*(const Poly& a, const Poly& b) {
  std::unordered_map<Monomial, Gaussian, MonomialHash> sums;
  for (const Term& x : a.terms_) {
    for (const Term& y : b.terms_) sums[x.monomial * y.monomial] += x.coefficient * y.coefficient;
  }
  std::vector<Term> terms;
  terms.reserve(sums.size());
  for (auto& [monomial, sum] : sums) terms.push_back({monomial, std::move(sum)});
  return Poly(std::move(terms));
}

Poly operator*(Poly a, const Gaussian& factor) {
  if (factor.is_zero()) return {};
  for (Term& term : a.terms_) term.coefficient = term.coefficient * factor;
  check_in_test_builds(a.terms_);
  return a;
}

}  // namespace zerodim::core
