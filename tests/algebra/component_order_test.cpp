// The order of primary components, which must not depend on the order of FLINT's factors.
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "algebra/factor.hpp"
#include "zerodim/algebra.hpp"

namespace zerodim {
namespace {

using PrimeList = std::vector<std::vector<std::string>>;

PrimeList listed_primes(const std::string& text, const MonomialOrder& order = MonomialOrder::grevlex()) {
  PrimeList primes;
  for (const Component& component : decompose(groebner_basis(parse_system(text), order)))
    primes.push_back(component.prime.to_strings());
  return primes;
}

TEST(ComponentOrder, GoesByDegreeThenMultiplicityThenPrime) {
  const PrimeList expected{{"x + 7"}, {"x"},     {"x - 1/2"},     {"x - 3"},   {"x - 10"},
                           {"x + 9"}, {"x - 1"}, {"x^2 + x + 1"}, {"x^2 + 1"}, {"x^2 - 2"}};
  EXPECT_EQ(listed_primes("(x - 3)*(x^2 - 2)*(x - 1)^2*x*(x^2 + 1)*(x + 7)*(2*x - 1)*(x + 9)^2*(x - 10)*"
                          "(x^2 + x + 1)"),
            expected);
}

TEST(ComponentOrder, ListsRationalPointsByTheirLastCoordinate) {
  const std::string grid = "variables x, y\n(x - 5)*(x + 2); (y - x)*(y - 1)";
  const PrimeList expected{{"y + 2", "x + 2"}, {"y - 1", "x + 2"}, {"y - 1", "x - 5"}, {"y - 5", "x - 5"}};
  EXPECT_EQ(listed_primes(grid), expected);
  EXPECT_EQ(listed_primes(grid, MonomialOrder::lex()), expected);
}

TEST(ComponentOrder, IsFixedModuloAPrime) {
  EXPECT_EQ(listed_primes("modulus 7\nx^7 - x"),
            (PrimeList{{"x + 6"}, {"x + 5"}, {"x + 4"}, {"x + 3"}, {"x + 2"}, {"x + 1"}, {"x"}}));
}

// Their order decides which random elements are drawn for which piece.
TEST(ComponentOrder, StartsFromSortedFactors) {
  const auto linear = [](long constant) {
    return core::Poly::variable(1, 0) + core::Poly::constant(1, constant);
  };
  for (const std::uint32_t modulus : {0U, 65521U}) {
    core::Poly product = core::Poly::constant(1, 1);
    for (const long constant : {3, 1, 5, 2, 4}) product = product * linear(constant);
    long constant = 0;
    for (const core::IrreducibleFactor& factor : core::irreducible_factors(product, modulus))
      EXPECT_TRUE(factor.cofactor * linear(++constant) == product) << constant << " modulo " << modulus;
    EXPECT_EQ(constant, 5);
  }
}

}  // namespace
}  // namespace zerodim
