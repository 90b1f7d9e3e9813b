#include "polynomial/equations.hpp"

#include <algorithm>
#include <utility>

#include "support/random.hpp"

namespace zerodim::core {
namespace {

bool proportional(const Poly& a, const Poly& b) {
  const auto& x = a.terms();
  const auto& y = b.terms();
  return std::equal(x.begin(), x.end(), y.begin(), y.end(), [&](const Term& s, const Term& t) {
    return s.monomial == t.monomial && s.coefficient * y[0].coefficient == t.coefficient * x[0].coefficient;
  });
}

void absorb(Random& hash, const fmpz* x) {
  constexpr flint_bitcnt_t kShortBits = 62;
  if (fmpz_bits(x) <= kShortBits) return hash.absorb(static_cast<std::uint64_t>(fmpz_get_si(x)));
  hash.absorb(static_cast<std::uint64_t>(fmpz_sgn(x)));
  Integer size;
  fmpz_abs(size.get(), x);
  std::vector<ulong> words(fmpz_size(x));
  fmpz_get_ui_array(words.data(), static_cast<slong>(words.size()), size.get());
  for (const ulong word : words) hash.absorb(word);
}

}  // namespace

bool Equations::is_real() const {
  return std::all_of(polynomials.begin(), polynomials.end(), [](const Poly& f) { return f.is_real(); });
}

Equations without_repeats(const Equations& equations) {
  Equations result{equations.variable_count, {}};
  auto& kept = result.polynomials;
  for (const Poly& f : equations.polynomials) {
    const auto same = [&](const Poly& g) { return proportional(f, g); };
    if (!f.is_zero() && std::none_of(kept.begin(), kept.end(), same)) kept.push_back(f);
  }
  return result;
}

Equations with_zeros(const Equations& equations, const std::vector<bool>& zero) {
  Equations result{static_cast<std::size_t>(std::count(zero.begin(), zero.end(), false)), {}};
  for (const Poly& f : equations.polynomials) {
    std::vector<Term> terms;
    for (const Term& term : f.terms()) {
      Monomial rest = Monomial::one(result.variable_count);
      for (std::size_t from = 0, to = 0; from < zero.size(); ++from) {
        if (!zero[from]) rest[to++] = term.monomial[from];
      }
      if (rest.degree() == term.monomial.degree()) terms.push_back({std::move(rest), term.coefficient});
    }
    result.polynomials.emplace_back(std::move(terms));
  }
  return without_repeats(result);
}

Equations split_parts(const Equations& equations) {
  Equations result{equations.variable_count, {}};
  for (const Poly& f : equations.polynomials) {
    for (const auto part : {&Gaussian::re, &Gaussian::im}) {
      std::vector<Term> terms;
      for (const Term& term : f.terms()) terms.push_back({term.monomial, term.coefficient.*part});
      result.polynomials.emplace_back(std::move(terms));
    }
  }
  return without_repeats(result);
}

Equations adjoin_unit(const Equations& equations) {
  const std::size_t unit = equations.variable_count;
  Equations result{unit + 1, {}};
  for (const Poly& f : equations.polynomials) {
    std::vector<Term> terms;
    for (const Term& term : f.terms()) {
      Monomial wider = Monomial::one(unit + 1);
      for (std::size_t k = 0; k < unit; ++k) wider[k] = term.monomial[k];
      terms.push_back({wider, term.coefficient.re});
      wider[unit] = 1;
      terms.push_back({wider, term.coefficient.im});
    }
    result.polynomials.emplace_back(std::move(terms));
  }
  result.polynomials.push_back(Poly({{Monomial::power(unit + 1, unit, 2), 1}, {Monomial::one(unit + 1), 1}}));
  return result;
}

std::uint64_t fingerprint(const Equations& equations) {
  Random hash(equations.variable_count);
  for (const Poly& f : equations.polynomials) {
    hash.absorb(f.terms().size());
    for (const Term& term : f.terms()) {
      hash.absorb(MonomialHash{}(term.monomial));
      for (const Rational* part : {&term.coefficient.re, &term.coefficient.im}) {
        absorb(hash, part->numerator());
        absorb(hash, part->denominator());
      }
    }
  }
  return hash.next();
}

}  // namespace zerodim::core
