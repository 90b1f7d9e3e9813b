#include "shape/shape_form.hpp"

#include <gtest/gtest.h>

#include "prepared.hpp"
#include "shape/modular_shape.hpp"

namespace zerodim::core {
namespace {

using Pattern = std::vector<std::pair<std::size_t, std::size_t>>;

ShapeForm shape_of(Prepared& system) {
  return checked_shape(system.equations, system.ideal, system.staircase, system.context);
}

bool prove(const ShapeForm& shape, Prepared& system, double work = kUnlimitedWork) {
  return system.ideal.prove_basis() &&
         prove_shape(shape, system.ideal, system.staircase, work, system.context);
}

/// The multiplicity and the degree of each factor.
Pattern pattern_of(const ShapeForm& shape) {
  Pattern pattern;
  for (const ShapeFactor& f : shape.factors) pattern.emplace_back(f.multiplicity, degree_of(f.polynomial));
  return pattern;
}

RationalPolynomial dense(const std::vector<Rational>& coefficients) {
  return from_coefficients(coefficients);
}

bool equal(const RationalPolynomial& a, const std::vector<Rational>& b) {
  return fmpq_poly_equal(a.get(), dense(b).get()) != 0;
}

TEST(ShapeForm, CircleAndParabola) {
  Prepared system("variables y, x\nx^2 + y^2 = 2\ny = x^2");
  const ShapeForm shape = shape_of(system);
  EXPECT_EQ(shape.form, (std::vector<long>{0, 1}));
  EXPECT_TRUE(equal(shape.eliminant, {-2, 0, 1, 0, 1}));
  const std::vector<RationalPolynomial> coordinates = coordinate_polynomials(shape, system.context);
  EXPECT_TRUE(equal(coordinates[0], {0, 0, 1}));
  EXPECT_TRUE(equal(coordinates[1], {0, 1}));
  EXPECT_TRUE(prove(shape, system));
}

TEST(ShapeForm, MultiplicitiesOfEveryStructure) {
  const std::vector<std::pair<std::string, Pattern>> cases{
      {"variables x, y\nx = 1/2\ny = 3", {{1, 1}}},
      {"variables x, y\nx\ny^70", {{70, 1}}},
      {"variables x, y\nx^2\nx*y\ny^2", {{3, 1}}},
      {"variables x, y, z\n(x - 1)^2\n(y - x)^3\n(z^2 - 2*y)^2", {{12, 2}}},
      {"variables x, y\n(3*x - 1)^2*(x^2 + 5)\n(y - x)^3*(7*y - 2)", {{1, 2}, {2, 1}, {3, 2}, {6, 1}}},
      {"variables x\n(2*x - 1)^3*(x^2 - 3)*x^2\n(2*x - 1)^4*(x^2 - 3)^2*x^2*(x + 1)",
       {{1, 2}, {2, 1}, {3, 1}}},
      {"variables x, y, z\nx^3 = x\ny^3 = y\nz^3 = z", {{1, 27}}}};
  for (const auto& [text, pattern] : cases) {
    SCOPED_TRACE(text);
    Prepared system(text);
    const ShapeForm shape = shape_of(system);
    EXPECT_EQ(pattern_of(shape), pattern);
    EXPECT_TRUE(prove(shape, system));
    EXPECT_FALSE(prove(shape, system, 1));
  }
}

TEST(ShapeForm, FormThatDoesNotSeparateIsRefused) {
  Prepared system("variables y, x\nx\ny^3 - y");
  ModularShape finder(system.staircase, system.ideal.supports(), system.ideal.first_image(), system.context);
  const std::vector<long> last{0, 1};
  EXPECT_FALSE(finder.by_recurrence(last));
  EXPECT_FALSE(finder.by_traces(last));
  EXPECT_EQ(pattern_of(shape_of(system)), (Pattern{{1, 3}}));

  // The origin three times: it substitutes exactly and matches the count, so only the proof can refuse it.
  const ShapeForm origin{last, dense({0, 1}), {{dense({0, 1}), 3}}, {{}, {}}};
  EXPECT_TRUE(satisfies(origin, system.equations, system.context));
  EXPECT_THROW(prove(origin, system), UnluckyPrime);
}

TEST(ShapeForm, CorruptedLiftIsRejected) {
  for (const char* text :
       {"x^3 + 2*y^2 = 5\nx*y - 3*y = 1/7", "x^2 = 2\ny^2 = 3", "x^2 = 3*x + 1\ny = x^40"}) {
    Prepared system(text);
    const ShapeForm shape = shape_of(system);
    const RationalPolynomial nudge = dense({Rational(1, 1000000007)});
    std::vector<ShapeForm> wrong(4, shape);
    for (std::size_t k = 0; k < 2; ++k) {
      fmpq_poly_add(wrong[k].numerators[k].get(), shape.numerators[k].get(), nudge.get());
    }
    fmpq_poly_add(wrong[2].eliminant.get(), shape.eliminant.get(), nudge.get());
    wrong[2].factors[0].polynomial = wrong[2].eliminant;
    wrong[3].factors[0].polynomial = wrong[2].eliminant;
    for (const ShapeForm& corrupted : wrong) {
      EXPECT_FALSE(satisfies(corrupted, system.equations, system.context));
      EXPECT_THROW(prove(corrupted, system), UnluckyPrime);
    }
  }
}

TEST(ShapeForm, EveryEquationIsChecked) {
  Prepared system("x^2 + y^2 = 5\nx*y = 2");
  const Equations more = parse_system_data("x^2 + y^2 = 5\nx*y = 2\nx + y = 3", {}).equations;
  EXPECT_FALSE(satisfies(shape_of(system), more, system.context));
}

TEST(ShapeForm, DenseQuotientOfASparseEquationRespectsTheMemoryLimit) {
  // The quotient by x - 3 takes a gigabyte, and FLINT aborts when an allocation fails.
  Prepared system("x - 3\nx^100000 - 3^100000");
  Prepared linear("x - 3");
  Options options;
  options.limits.memory_bytes = std::size_t{1} << 29U;
  const Context small(options);
  EXPECT_THROW(lift_shape(system.ideal, system.staircase, small), LimitError);
  EXPECT_THROW(satisfies(shape_of(linear), system.equations, small), LimitError);
  EXPECT_TRUE(satisfies(shape_of(linear), linear.equations, small));
}

TEST(ShapeForm, SwappedMultiplicitiesAreRejected) {
  Prepared system("(x - 1)^2*(x - 2)\ny = x");
  ShapeForm shape = shape_of(system);
  std::swap(shape.factors[0].polynomial, shape.factors[1].polynomial);
  EXPECT_TRUE(satisfies(shape, system.equations, system.context));
  EXPECT_THROW(prove(shape, system), UnluckyPrime);
}

TEST(ShapeForm, PrimesAtWhichRootsCollideAreOutvoted) {
  // Modulo 1073741827 the roots merge, so a wrong form seems to separate, or a root seems multiple.
  constexpr std::uint32_t kUnlucky = 1073741827;
  constexpr std::uint32_t kLucky = 1073741831;
  for (const char* text : {"variables y, x\nx = 1\n(y - 1)*(y - 1 - 1073741827)*(y - 1 + 1073741827)",
                           "variables x, y\nx = y\n(y - 1)*(y - 1 - 1073741827)*(y - 5)"}) {
    for (const auto& forced : {std::vector{kUnlucky}, std::vector{kLucky, 1073741833U, kUnlucky}}) {
      Prepared system(text, forced);
      EXPECT_EQ(pattern_of(shape_of(system)), (Pattern{{1, 3}}));
    }
  }
}

TEST(ShapeForm, FirstPrimeBelowTheCount) {
  Prepared system("x^3 = x + 1\ny^3 = y + 1", {5});
  EXPECT_EQ(pattern_of(shape_of(system)), (Pattern{{1, 9}}));
}

}  // namespace
}  // namespace zerodim::core
