#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <limits>
#include <sstream>

#include "polynomial/system_data.hpp"
#include "zerodim/system.hpp"

namespace zerodim {
namespace {

using testing::ElementsAre;

TEST(Polynomial, DoesExactArithmetic) {
  const auto [x, y] = variables("x", "y");
  const Polynomial i = Polynomial::imaginary_unit();
  EXPECT_EQ(pow(x - y, 3).to_string(), "x^3 - 3*x^2*y + 3*x*y^2 - y^3");
  EXPECT_EQ((x + i * y) * (x - i * y), x * x + y * y);
  EXPECT_EQ((x / 3 - 2 * i + (1 - i) * y).to_string(), "1/3*x + (1 - i)*y - 2*i");
  EXPECT_EQ(Polynomial(2).pow(-2), Polynomial("1/4"));
  EXPECT_NE(x, y);
  EXPECT_EQ(x, variables("x")[0]);
  EXPECT_EQ((x * y + 1).degree(), 2U);
  EXPECT_TRUE((x - x).is_zero());
  EXPECT_EQ((std::ostringstream() << Polynomial()).str(), "0");

  Polynomial twice = x + 1;
  const Polynomial copy = twice;
  twice += twice;
  twice *= twice;
  EXPECT_EQ(twice, 4 * copy * copy);
}

TEST(Polynomial, RefusesWhatIsNotOne) {
  const Polynomial x = variables("x")[0];
  EXPECT_THROW(1 / x, InputError);
  EXPECT_THROW(x / 0, InputError);
  EXPECT_THROW(pow(x, -1), InputError);
  EXPECT_THROW(pow(x, 1LL << 32U), LimitError);
  for (const char* name : {"", "2x", "x y", "x+1", "x²", "\xFF"})
    EXPECT_THROW(variables(name), InputError) << name;
  EXPECT_THROW(variables("x", "x"), InputError);
  for (const char* text : {"", "x", "1/0", "0x1p3", "nan"})
    EXPECT_THROW(Polynomial{text}, InputError) << text;
  EXPECT_THROW(x * std::numeric_limits<double>::quiet_NaN(), InputError);
  EXPECT_THROW(x * std::complex<float>(0, std::numeric_limits<float>::infinity()), InputError);
}

TEST(Polynomial, TakesNumbersAtTheirExactValue) {
  const Polynomial two = 2;
  EXPECT_EQ(Polynomial(0.1).to_string(), "3602879701896397/36028797018963968");
  EXPECT_EQ(Polynomial(-0.1F).to_string(), "-13421773/134217728");
  EXPECT_EQ(Polynomial("0.1") * 10, 1);
  EXPECT_EQ(Polynomial(std::numeric_limits<double>::denorm_min()), two.pow(-1074));
  EXPECT_EQ(Polynomial(1 + std::numeric_limits<long double>::epsilon()) - 1,
            two.pow(1 - std::numeric_limits<long double>::digits));
  EXPECT_EQ(Polynomial(std::numeric_limits<std::int64_t>::min()), -two.pow(63));
  EXPECT_EQ(Polynomial(std::numeric_limits<std::uint64_t>::max()), two.pow(64) - 1);
  EXPECT_EQ(Polynomial(-(__int128_t{1} << 100U)), -two.pow(100));
  EXPECT_EQ(Polynomial(std::int8_t{-128}), -128);
  EXPECT_EQ(Polynomial(std::complex<double>(1.5, -2)).to_string(), "(3/2 - 2*i)");
}

TEST(Polynomial, ListsItsTerms) {
  const auto terms = parse_polynomial("x y^2/10 - 2i", {"x", "y"}).terms({"y", "z", "x"});
  ASSERT_EQ(terms.size(), 2U);
  EXPECT_THAT(terms[0].exponents, ElementsAre(2, 0, 1));
  EXPECT_EQ(terms[0].real, "1/10");
  EXPECT_EQ(terms[0].coefficient, 0.1);
  EXPECT_EQ(terms[1].imag, "-2");
  EXPECT_THROW(parse_polynomial("x + y").terms({"x"}), InputError);
}

TEST(Polynomial, SumsManyTerms) {
  const Polynomial x = variables("x")[0];
  Polynomial sum;
  for (int k = 0; k < 5000; ++k) sum += pow(x, k);
  EXPECT_EQ(sum * (x - 1), pow(x, 5000) - 1);
}

TEST(System, OrdersVariablesAsTheyWereDeclared) {
  const auto [x, y, unused] = variables("x", "y", "unused");
  EXPECT_THAT(System({y - 1, y - x * x}).variables(), ElementsAre("x", "y"));
  EXPECT_THAT(System({y + 0 * x}).variables(), ElementsAre("x", "y"));
  EXPECT_THAT(System({y - x}, {unused, y, x}).variables(), ElementsAre("unused", "y", "x"));
  const std::vector<Polynomial> u = variables("u", 11);
  EXPECT_THAT(System({u[10] * y, u[2] * x}).variables(), ElementsAre("u2", "u10", "x", "y"));
  EXPECT_THAT(System({parse_polynomial("x + 0*y = 1")}).variables(), ElementsAre("x", "y"));
  EXPECT_THAT(System({parse_polynomial("b - a"), parse_polynomial("c + a")}).variables(),
              ElementsAre("b", "a", "c"));
}

TEST(System, PrintsAFileThatReadsBack) {
  const auto [a, x, y] = variables("a", "x", "y");
  const System system({a * x - y / 2, -x + 1}, {}, {a}, 7);
  EXPECT_EQ(system.to_string(), "variables x, y\nparameters a\nmodulus 7\nx*a - 1/2*y\n-x + 1\n");
  EXPECT_THAT(parse_system(system.to_string()).equations(), ElementsAre(a * x - y / 2, 1 - x));
}

TEST(System, RefusesInconsistentDeclarations) {
  const auto [x, y] = variables("x", "y");
  EXPECT_THROW(System({x + y}, {x}), InputError);
  EXPECT_THROW(System({x}, {x, x}), InputError);
  EXPECT_THROW(System({x}, {x}, {x}), InputError);
  EXPECT_THROW(System({x}, {2 * x}), InputError);
  EXPECT_THROW(System({x}, {}, {x}), InputError);
  EXPECT_THROW(System({x}, {}, {}, 6), InputError);
  EXPECT_THROW(System({x / 5}, {}, {}, 5), InputError);
}

TEST(System, RemembersRoundedData) {
  const Polynomial x = variables("x")[0];
  EXPECT_TRUE(core::data_of(System({x - 0.3})).has_decimals);
  EXPECT_TRUE(core::data_of(parse_system("x = 0.3")).has_decimals);
  EXPECT_FALSE(core::data_of(System({x - Polynomial("3/10") - 2.0})).has_decimals);
  EXPECT_FALSE(core::data_of(parse_system("x = 3/10")).has_decimals);
}

}  // namespace
}  // namespace zerodim
