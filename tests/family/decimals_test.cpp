#include "family/decimals.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "family/parametric.hpp"
#include "family/sum_machine.hpp"
#include "io/decimal.hpp"
#include "polynomial/system_data.hpp"
#include "support/random.hpp"
#include "zerodim/zerodim.hpp"

namespace zerodim::core {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

bool is_within(const Rational& truth, double high, double low, double radius) {
  Rational gap = truth - exact_value(high) - exact_value(low);
  fmpq_abs(gap.get(), gap.get());
  return fmpq_cmp(gap.get(), exact_value(radius).get()) <= 0;
}

std::string random_decimal(Random& random, int largest_exponent) {
  std::string digits = std::to_string(random.next()).substr(0, 1 + random.below(19));
  digits.insert(random.below(digits.size() + 1), ".");
  const long exponent = static_cast<long>(random.below(2 * largest_exponent + 1)) - largest_exponent;
  return (random.below(2) == 0 ? "-" : "") + digits + "e" + std::to_string(exponent);
}

std::string text_of(const Solution& solution) {
  std::string text;
  for (const Root& root : solution.roots) {
    text += root.is_real() ? "real" : "complex";
    for (const Disc& disc : root)
      text += " " + disc.real_string() + "," + disc.imag_string() + "," + disc.radius_string();
    text += '\n';
  }
  return text;
}

TEST(Decimals, ShortOnesAreReadWithinTheStatedError) {
  Random random(1);
  for (int k = 0; k < 5000; ++k) {
    const std::string text = random_decimal(random, 25);
    const LongReal x = read_short_decimal(text).value();
    const double radius = LongReal::kInputError * 0x1p-106 * x.size;
    ASSERT_TRUE(is_within(parse_decimal(text).value(), x.high, x.low, radius)) << text;
  }
  for (const char* text : {"", "-", "1e", "1.2.3", "1e99", "1e70000", "99999999999999999999", "0x1", "--1"}) {
    EXPECT_FALSE(read_short_decimal(text)) << text;
  }
}

TEST(Decimals, CoefficientsHoldTheirExactValuesThroughCancellation) {
  const System system =
      parse_system("variables x\nparameters a, b, c\n(a - b)^7*x^2 + (a/3 + b*c - 0.1)^4*x + c^33");
  const Equations& equations = data_of(system).equations;
  const Context context;
  SumProgram program;
  SumBuilder builder(program, 3, context);
  const ParametricPolynomials compiled = compile_polynomials(equations.polynomials, 1, builder);
  Random random(2);
  for (const Isa isa : supported_isas()) {
    SumMachine machine(program, isa);
    for (int k = 0; k < 50; ++k) {
      std::vector<Rational> values(3);
      for (Rational& value : values) value = Rational(1 + static_cast<long>(random.below(1000)), 333);
      values[1] = values[0] + Rational(1, 1UL << k);
      for (Register p = 0; p < 3; ++p) machine[p] = to_long_real(values[p]);
      machine.run(compiled.sums);
      const Poly exact = substitute(equations, values, context).polynomials[0];
      for (std::size_t term = 0; term < 3; ++term) {
        const FloatCoefficient x = machine.scaled(compiled.coefficients[term], 1);
        EXPECT_TRUE(is_within(exact.terms()[term].coefficient.re, x.high.real(), x.low.real(), x.radius));
        EXPECT_LT(x.radius, 1e-23 * (1 + std::abs(x.high)));
      }
    }
  }
}

TEST(Decimals, TheFastPathPrintsWhatTheGeneralSolverPrints) {
  const Family family(parse_system("variables x, y\nparameters a, b, c\nx^2 + a*y^2 - 3\nx*y + b*x - c"));
  Options exact;
  exact.exact = true;
  Workspace workspace(family);
  Workspace general(family, exact);
  Random random(3);
  for (int k = 0; k < 60; ++k) {
    std::vector<std::string> cells(3);
    for (std::string& cell : cells) cell = std::to_string(3 * random.symmetric());
    const std::vector<std::string_view> values(cells.begin(), cells.end());
    const int digits = 4 + k % 15;
    const Solution solution = workspace.solve_decimals(values, digits);
    EXPECT_TRUE(workspace.on_fast_path()) << k;
    EXPECT_EQ(solution.count, 4U);
    EXPECT_EQ(text_of(solution), text_of(general.solve_decimals(values, digits)));
    EXPECT_FALSE(general.on_fast_path());
  }
}

TEST(Decimals, HoldForTheNumbersAsTyped) {
  Workspace workspace(Family(parse_system("parameters a, b\nx - (a - b)")));
  EXPECT_EQ(text_of(workspace.solve_decimals({"1.0000000000000001", "1"}, 5)), "real 1e-16,0,1e-22\n");
  EXPECT_EQ(text_of(workspace.solve_decimals({"1.0000000001", "1"})), "real 1e-10,0,1e-21\n");
  EXPECT_TRUE(workspace.on_fast_path());
  EXPECT_EQ(workspace.solve_decimals({"+1D400", "0"}).roots.at(0)[0].real_string(), "1e400");
  EXPECT_EQ(text_of(workspace.solve_decimals({"0.1", "0"}, 50)), "real 0.1,0,1e-52\n");

  Workspace tangent(Family(parse_system("parameters a, b\nx^2 - a*x + b")));
  EXPECT_EQ(tangent.solve_decimals({"0.2", "0.01"}).roots.at(0).multiplicity(), 2U);
  EXPECT_EQ(tangent.solve_decimals({"0.2", "0.01"}, 10, Fallback::forbidden).status, Status::stopped);
}

TEST(Decimals, AZeroMayStayUndecided) {
  Workspace workspace(Family(parse_system("variables x, y\nparameters a, b\nx + y - a\nx - 2y - b")));
  EXPECT_EQ(text_of(workspace.solve_decimals({"0.1", "0.1"})), "real 0.1,0,1e-12 0,0,1e-12\n");
}

TEST(Decimals, ABadCellNamesItsParameter) {
  Workspace workspace(Family(parse_system("parameters mass, length\nmass*x - length")));
  for (const char* cell : {"", "abc", "nan", "inf", "1,5", "1e99999999999"}) {
    EXPECT_THAT(([&] {
                  workspace.solve_decimals({"1", cell});
                }),
                ThrowsMessage<InputError>(HasSubstr("length")));
  }
  EXPECT_THROW(workspace.solve_decimals({"1"}), InputError);
  EXPECT_THROW(workspace.solve_decimals({"1", "2"}, 0), InputError);
}

}  // namespace
}  // namespace zerodim::core
