#include "polynomial/invariants.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

#include "groebner/ideal.hpp"

namespace zerodim::core {
namespace {

/// As FLINT 2.9's `fmpz_addmul_si` can leave it.
Rational in_long_form(long value) {
  Rational x;
  mpz_set_si(_fmpz_promote(x.numerator()), value);
  return x;
}

/// Copying would restore the normal form.
std::vector<Term> one_term(Rational coefficient) {
  std::vector<Term> terms;
  terms.push_back({Monomial{1}, std::move(coefficient)});
  return terms;
}

TEST(Invariants, AreCheckedOnEveryPolynomialOfATestBuild) {
  EXPECT_THROW(Poly(one_term(in_long_form(5))), std::logic_error);
  EXPECT_THROW(Poly(one_term(in_long_form(0))), std::logic_error);
  Rational unreduced(6);
  fmpz_set_ui(unreduced.denominator(), 4);
  EXPECT_THROW(Poly(one_term(unreduced)), std::logic_error);
}

TEST(Invariants, CoverTheTerms) {
  EXPECT_NO_THROW(check_invariants({{Monomial{2}, 1}, {Monomial{1}, 1}}));
  EXPECT_THROW(check_invariants({{Monomial{1}, 1}, {Monomial{2}, 1}}), std::logic_error);
  EXPECT_THROW(check_invariants({{Monomial{1}, 1}, {Monomial{1}, 1}}), std::logic_error);
  EXPECT_THROW(check_invariants({{Monomial{1}, 0}}), std::logic_error);
  EXPECT_THROW(check_invariants({{Monomial{2, 0}, 1}, {Monomial{1}, 1}}), std::logic_error);
}

TEST(Invariants, NormalisingRestoresThem) {
  for (const long value : {0L, -5L, (1L << 62U) - 1, 1L << 62U, -(1L << 62U)}) {
    Rational x = in_long_form(value);
    normalise(x.numerator());
    EXPECT_EQ(x, Rational(value));
  }
}

/// Learns a basis with the first `count` primes after `start` drawn first, all of which divide a coefficient.
std::size_t basis_size_despite_primes(ulong start, std::size_t count) {
  std::vector<std::uint32_t> useless;
  Rational product = 1;
  for (ulong prime = start; useless.size() < count;) {
    prime = n_nextprime(prime, 1);
    useless.push_back(prime);
    product *= static_cast<long>(prime);
  }
  const Context context;
  Primes primes(0, useless);
  return Ideal({1, {Poly::variable(1, 0) - Poly::constant(1, product)}}, {}, primes, context)
      .supports()
      .size();
}

TEST(Retries, EndTheSearchForAUsablePrime) {
  EXPECT_EQ(basis_size_despite_primes(1U << 30U, 1000), 1U);
  // Only primes far smaller than the real ones can fail more often than a coefficient's length explains.
  EXPECT_THROW(basis_size_despite_primes(1, 1000), std::logic_error);
}

TEST(Retries, EndTheSearchForLuckyPrimes) {
  const Context context;
  Primes primes(0);
  const auto never_lucky = [](Ideal& /*ideal*/) -> int { throw UnluckyPrime(); };
  EXPECT_THROW(with_lucky_ideal({1, {Poly::variable(1, 0)}}, {}, primes, context, never_lucky),
               std::logic_error);
}

}  // namespace
}  // namespace zerodim::core
