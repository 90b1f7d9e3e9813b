#include "polynomial/invariants.hpp"

#include "polynomial/order.hpp"
#include "support/internal_error.hpp"

namespace zerodim::core {
namespace {

bool is_normalised(const fmpz* x) {
  if (fmpz_fits_si(x) == 0) return true;
  Integer fresh;
  fmpz_set_si(fresh.get(), fmpz_get_si(x));
  // FLINT takes numbers of different forms to be unequal.
  return fmpz_equal(fresh.get(), x) != 0;
}

void check_coefficient(const Rational& x) {
  // A longer gcd would cost as much as the work that is being checked.
  constexpr std::size_t kLongestGcd = 4096;
  if (!is_normalised(x.numerator()) || !is_normalised(x.denominator()))
    fail_internally("a short coefficient is stored as a long one");
  if (fmpz_sgn(x.denominator()) <= 0 || (x.bits() <= kLongestGcd && fmpq_is_canonical(x.get()) == 0))
    fail_internally("a coefficient is not in lowest terms");
}

}  // namespace

void check_invariants(const std::vector<Term>& terms) {
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const auto& [monomial, coefficient] = terms[k];
    check_coefficient(coefficient.re);
    check_coefficient(coefficient.im);
    if (coefficient.is_zero()) fail_internally("a polynomial keeps a zero term");
    if (monomial.size() != terms[0].monomial.size())
      fail_internally("the terms of a polynomial have different variables");
    if (k > 0 && !Order::grevlex_less(monomial, terms[k - 1].monomial))
      fail_internally("the terms of a polynomial are out of order");
  }
}

}  // namespace zerodim::core
