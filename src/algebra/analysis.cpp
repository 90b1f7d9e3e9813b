#include "algebra/analysis.hpp"

#include <algorithm>
#include <utility>

#include "algebra/groebner.hpp"
#include "algebra/hilbert.hpp"
#include "groebner/ideal.hpp"

namespace zerodim::core {
namespace {

std::vector<std::uint64_t> degrees_of(const Equations& equations) {
  std::vector<std::uint64_t> degrees;
  for (const Poly& f : equations.polynomials) degrees.push_back(f.degree());
  return degrees;
}

Poly top_form(const Poly& f) {
  std::vector<Term> terms = f.terms();
  std::erase_if(terms, [&](const Term& term) { return term.monomial.degree() < f.degree(); });
  return Poly(std::move(terms));
}

/// Answers questions on Hilbert series, and keeps track of whether all the answers are proved.
class SeriesOracle {
 public:
  SeriesOracle(std::uint32_t modulus, double work, const Context& context)
      : modulus_(modulus), work_(work), context_(context) {}

  bool proved() const { return proved_; }

  /// Over (1 - z)^n. A result that equals `least`, a known lower bound on the series, needs no proof.
  IntegerPolynomial numerator(const Equations& equations, const IntegerPolynomial* least = nullptr) {
    if (modulus_ != 0) return numerator_of(basis_by_f4(equations, modulus_, {}, 0, context_).supports);
    Primes primes(fingerprint(equations));
    return with_lucky_ideal(equations, {}, primes, context_, [&](Ideal& ideal) {
      IntegerPolynomial result = numerator_of(ideal.supports());
      if (least != nullptr && fmpz_poly_equal(result.get(), least->get()) != 0) return result;
      const bool proved = ideal.prove_basis(proved_ ? work_ : 0);
      ideal.confirm();
      proved_ = proved_ && proved;
      return result;
    });
  }

  /// For at most as many forms as variables, of positive degrees.
  bool is_regular(const Equations& forms) {
    const IntegerPolynomial expected = regular_numerator(degrees_of(forms), context_);
    return fmpz_poly_equal(numerator(forms, &expected).get(), expected.get()) != 0;
  }

  /// For a regular sequence: whether, for each k, its first k forms stay one in the first k variables.
  bool is_in_noether_position(const Equations& forms) {
    for (std::size_t k = 1; k <= forms.polynomials.size() && k < forms.variable_count; ++k) {
      std::vector<bool> later(forms.variable_count, true);
      std::fill_n(later.begin(), k, false);
      const auto first = forms.polynomials.begin();
      const Equations section = with_zeros({forms.variable_count, {first, first + k}}, later);
      if (section.polynomials.size() < k || !is_regular(section)) return false;
    }
    return true;
  }

 private:
  IntegerPolynomial numerator_of(const Supports& basis) const {
    std::vector<Monomial> leading;
    for (std::size_t f = 0; f < basis.size(); ++f) leading.push_back(basis.leading(f));
    return hilbert_numerator(std::move(leading), context_);
  }

  std::uint32_t modulus_;
  double work_;
  const Context& context_;
  bool proved_ = true;
};

/// From the largest degrees, one for each variable at most.
void set_bounds(Invariants& result, const std::vector<std::uint64_t>& ascending, std::size_t variable_count) {
  fmpz_one(result.bezout_bound.get());
  for (std::size_t k = ascending.size() - std::min(ascending.size(), variable_count); k < ascending.size();
       ++k) {
    fmpz_mul_ui(result.bezout_bound.get(), result.bezout_bound.get(), ascending[k]);
    result.macaulay_bound += std::max<std::uint64_t>(ascending[k], 1) - 1;
  }
}

}  // namespace

Invariants invariants_of(const Equations& equations, std::uint32_t modulus, double work,
                         const Context& context) {
  const std::size_t count = equations.variable_count;
  Equations forms{count, {}};
  for (const Poly& f : equations.polynomials) {
    if (!f.is_zero()) forms.polynomials.push_back(top_form(f));
  }
  std::stable_sort(forms.polynomials.begin(), forms.polynomials.end(),
                   [](const Poly& a, const Poly& b) { return a.degree() < b.degree(); });
  const std::vector<std::uint64_t> degrees = degrees_of(forms);

  Invariants result;
  set_bounds(result, degrees, count);
  SeriesOracle oracle(modulus, work, context);
  if (degrees.size() <= count && (degrees.empty() || degrees[0] > 0)) {
    result.regular = oracle.is_regular(forms);
    result.noether_position = result.regular && oracle.is_in_noether_position(forms);
    result.f5_bound = f5_cost_bound(degrees, count, context);
  }
  // Regular top-degree forms generate those of the whole ideal.
  result.hilbert_numerator =
      result.regular ? regular_numerator(degrees, context) : oracle.numerator(equations);
  result.proved = oracle.proved();
  if (fmpz_poly_length(result.hilbert_numerator.get()) == 0) return result;
  result.dimension = static_cast<int>(count - cancel_poles(result.hilbert_numerator, context));
  fmpz_poly_evaluate_fmpz(result.degree.get(), result.hilbert_numerator.get(), Rational(1).numerator());
  return result;
}

}  // namespace zerodim::core
