// Products and powers against schoolbook arithmetic in Boost's own integers, which share nothing with FLINT.
#include <gtest/gtest.h>

#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <string>

#include "polynomial/system_data.hpp"
#include "support/random.hpp"
#include "zerodim/zerodim.hpp"

namespace zerodim {
namespace {

using Big =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
/// From an exponent of x to its coefficient, which is not zero.
using Sparse = std::map<unsigned, Big>;

Sparse times(const Sparse& a, const Sparse& b) {
  Sparse product;
  for (const auto& [j, x] : a) {
    for (const auto& [k, y] : b) product[j + k] += x * y;
  }
  std::erase_if(product, [](const auto& term) { return term.second == 0; });
  return product;
}

Sparse power(const Sparse& base, int exponent) {
  return exponent == 1 ? base : times(base, power(base, exponent - 1));
}

std::string text_of(const Sparse& f) {
  std::string text = "(0";
  for (const auto& [exponent, value] : f) text += " + " + value.str() + "*x^" + std::to_string(exponent);
  return text + ')';
}

Polynomial polynomial_of(const Sparse& f, const Polynomial& x) {
  Polynomial sum;
  for (const auto& [exponent, value] : f) sum += Polynomial(value.str()) * pow(x, exponent);
  return sum;
}

/// FLINT chooses its method by the number of variables, so two more are declared.
const std::vector<std::string> kNames{"x", "y", "z"};

void expect_terms(const Polynomial& found, const Sparse& expected) {
  Sparse terms;
  for (const Polynomial::Term& term : found.terms(kNames)) terms[term.exponents[0]] = Big(term.real);
  EXPECT_EQ(terms, expected);
  // A short number in the form of a long one prints rightly, and differs only here.
  EXPECT_TRUE(core::data_of(System({found}, variables(kNames))).equations.polynomials ==
              core::data_of(parse_system("variables x, y, z\n" + text_of(expected))).equations.polynomials);
}

void expect_power(const Sparse& base, int exponent) {
  SCOPED_TRACE(text_of(base) + '^' + std::to_string(exponent));
  const Sparse expected = power(base, exponent);
  expect_terms(parse_polynomial(text_of(base) + '^' + std::to_string(exponent), kNames), expected);
  expect_terms(pow(polynomial_of(base, variables(kNames)[0]), exponent), expected);
}

/// Of about `bits` bits, on either side of the power of two.
Big around(core::Random& random, unsigned bits) {
  return (Big(1) << bits) * (64 + random.below(129)) / 128 + random.below(5) - 2;
}

Big with_any_sign(core::Random& random, const Big& size) { return random.below(2) == 0 ? size : -size; }

/// In its cube, the large part of the coefficient of x^63 is b^3 + 3ac^2.
Sparse base_of_cancelling_cube(const Big& a, const Big& b, const Big& c) {
  return {{35, 1}, {33, 1}, {31, a}, {21, b}, {20, 1}, {18, 1}, {16, c}, {4, 1}};
}

TEST(Expansion, CubesWhoseLongTermsCancel) {
  core::Random random(62);
  for (int trial = 0; trial < 60; ++trial) {
    // b^3 is near 2^62 or 2^64, and 3ac^2 takes nearly all of it away.
    const Big c = around(random, 19 + trial % 2);
    const Big b = (2 + trial % 3) * c;
    const Big a = -(b * b * b) / (3 * c * c) + random.below(3) - 1;
    expect_power(base_of_cancelling_cube(a, b, c), 3);
  }
}

TEST(Expansion, PowersWithCoefficientsAroundAWord) {
  core::Random random(64);
  for (int trial = 0; trial < 40; ++trial) {
    const int exponent = 2 + trial % 4;
    const Big size = around(random, (62 + 2 * random.below(2)) / exponent);
    // Few sizes and both signs make sums that cancel, wholly or nearly.
    Sparse base;
    while (base.size() < (exponent == 2 ? 16U : 8U))
      base[random.below(60)] = with_any_sign(random, random.below(3) == 0 ? Big(1) : size + random.below(2));
    expect_power(base, exponent);
  }
}

TEST(Expansion, ProductsThatTelescope) {
  core::Random random(63);
  for (int trial = 0; trial < 40; ++trial) {
    // Inside the product the terms, each near 2^62 or 2^64, come in pairs of opposite sign.
    const unsigned bits = 31 + trial % 2;
    const Big left_size = around(random, bits);
    const Big right_size = around(random, bits);
    const unsigned stride = trial % 4 < 2 ? 1 : 37;
    Sparse left;
    Sparse right;
    for (unsigned k = 0; k < 24; ++k) left[k * stride] = left_size + (random.below(8) == 0 ? 1 : 0);
    for (unsigned k = 0; k < 10; ++k) right[k * stride] = k % 2 == 0 ? right_size : -right_size;
    right[11 * stride] = 1;
    SCOPED_TRACE(text_of(left) + text_of(right));
    const Polynomial x = variables(kNames)[0];
    expect_terms(parse_polynomial(text_of(left) + '*' + text_of(right), kNames), times(left, right));
    expect_terms(polynomial_of(left, x) * polynomial_of(right, x), times(left, right));
  }
}

TEST(Expansion, SolvesForTheValueOfACancellingCube) {
  for (const Sparse& base : {base_of_cancelling_cube(-2666667, 2000000, 1000000),
                             base_of_cancelling_cube(-9000000, 3000000, 1000000)}) {
    Big at_one = 0;
    for (const auto& term : base) at_one += term.second;
    const Polynomial cube((at_one * at_one * at_one).str());
    const auto [x, y] = variables("x", "y");
    for (const System& system : {parse_system("variables x, y\nx = 1; y = " + text_of(base) + "^3"),
                                 System({x - 1, y - pow(polynomial_of(base, x), 3)})}) {
      for (const Method method : {Method::automatic, Method::eigen, Method::shape, Method::lex}) {
        Options options;
        options.method = method;
        options.digits = 25;
        options.prove = true;
        const Solution solution = solve(system, options);
        ASSERT_EQ(solution.roots.size(), 1U);
        EXPECT_EQ(Polynomial(solution.roots[0][1].real_string()), cube);
      }
    }
  }
}

}  // namespace
}  // namespace zerodim
