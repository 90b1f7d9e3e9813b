// Coefficients just below a power of two, at sizes where FLINT's own products and quotients are wrong.
#include "polynomial/dense_arithmetic.hpp"

#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "polynomial/polynomial.hpp"
#include "zerodim/algebra.hpp"
#include "zerodim/solve.hpp"

namespace zerodim::core {
namespace {

using Dense = std::vector<Rational>;

Dense schoolbook(const Dense& a, const Dense& b) {
  Dense product(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < b.size(); ++k) product[i + k] += a[i] * b[k];
  }
  return product;
}

std::string text_of(const Dense& f) {
  std::string text = "(0";
  for (std::size_t k = 0; k < f.size(); ++k) text += " + (" + to_string(f[k]) + ")*x^" + std::to_string(k);
  return text + ")";
}

struct Extreme {
  Extreme(std::size_t length, ulong a_bits, ulong b_bits)
      : a(length, ones(a_bits)), b(length, -ones(b_bits)) {
    a.front() = Rational(1) - a.front();
    b.back() = Rational(-1) - b.back();
  }
  static Rational ones(ulong bits) {
    Rational power(1);
    fmpq_mul_2exp(power.get(), power.get(), bits);
    return power - Rational(1);
  }

  Dense a;
  Dense b;
};

std::vector<Extreme> extremes() { return {{16, 317, 318}, {32, 317, 317}, {32, 317, 318}, {64, 317, 317}}; }

bool same(const RationalPolynomial& f, const Dense& expected) {
  return fmpq_poly_equal(f.get(), from_coefficients(expected).get()) != 0;
}

TEST(DenseArithmetic, MultipliesAndDivides) {
  for (const auto& [a, b] : extremes()) {
    Dense product = schoolbook(a, b);
    EXPECT_TRUE(same(product_of(from_coefficients(a), from_coefficients(b)), product));
    const IntegerPolynomial divisor = primitive_part(from_coefficients(a));
    const auto quotient = quotient_of(primitive_part(from_coefficients(product)), divisor);
    ASSERT_TRUE(quotient.has_value());
    EXPECT_TRUE(fmpz_poly_equal(quotient->get(), primitive_part(from_coefficients(b)).get()));
    EXPECT_TRUE(same(remainder_of(from_coefficients(product), from_coefficients(a)), {}));

    product[1] += Rational(5);
    EXPECT_FALSE(quotient_of(primitive_part(from_coefficients(product)), divisor).has_value());
    EXPECT_TRUE(same(remainder_of(from_coefficients(product), from_coefficients(a)), {0, 5}));
  }
}

TEST(DenseArithmetic, TakesRemaindersThatThePrimeCannotCheck) {
  const Rational prime = Extreme::ones(61);
  // x^2 / 3 at x = 2 / prime.
  EXPECT_TRUE(same(remainder_of(from_coefficients(Dense{0, 0, {1, 3}}), from_coefficients(Dense{-2, prime})),
                   {Rational(4, 3) / (prime * prime)}));
}

TEST(DenseArithmetic, TheParserExpandsExactly) {
  const auto [a, b] = Extreme(256, 315, 316);
  EXPECT_EQ(parse_polynomial(text_of(a) + "*" + text_of(b) + " - " + text_of(schoolbook(a, b))).to_string(),
            "0");
}

TEST(DenseArithmetic, MultiplicitiesAreFound) {
  for (const auto& [a, b] : extremes()) {
    const auto factors = squarefree_factors(from_coefficients(schoolbook(a, schoolbook(b, b))));
    ASSERT_EQ(factors.size(), 2U);
    for (std::size_t k = 0; k < 2; ++k) {
      const Dense& planted = k == 0 ? a : b;
      EXPECT_EQ(factors[k].multiplicity, k + 1);
      EXPECT_TRUE(same(factors[k].polynomial, schoolbook(planted, {Rational(1) / planted.back()})));
    }
  }
  const auto [a, b] = Extreme(16, 317, 318);
  Options options;
  options.timeout = 60;
  const Solution solution = solve(parse_system(text_of(schoolbook(a, schoolbook(b, b)))), options);
  EXPECT_EQ(solution.count, 45U);
  EXPECT_EQ(solution.roots.size(), 30U);
}

TEST(DenseArithmetic, FactorsAreFound) {
  for (const auto& [a, b] : extremes()) {
    // No fixed change of scale is safe from an input that undoes it.
    for (const long scale : {1, 3}) {
      Dense product = schoolbook(a, b);
      Rational power(1);
      for (Rational& coefficient : product) coefficient = coefficient / std::exchange(power, power * scale);
      const Basis basis = groebner_basis(parse_system(text_of(product)));
      for (const Component& component : decompose(basis)) EXPECT_LT(component.degree, a.size());
    }
  }
}

}  // namespace
}  // namespace zerodim::core
