#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "prepared.hpp"
#include "solvers/exact_routes.hpp"
#include "support/random.hpp"
#include "verify/simple_roots.hpp"

namespace zerodim::core {
namespace {

struct Planted {
  std::vector<Rational> point;
  std::size_t multiplicity;
};

bool holds(const Enclosure& root, const std::vector<Rational>& point) {
  for (std::size_t k = 0; k < point.size(); ++k) {
    const acb_struct* x = root.coordinates[k].get();
    if (acb_is_real(x) == 0 || acb_contains_fmpq(x, point[k].get()) == 0) return false;
    if (point[k].is_zero() != (acb_is_zero(x) != 0)) return false;
  }
  return true;
}

ExactRoots solve(Prepared& system, long bits, StartingValues start = StartingValues::circles) {
  ExactRoots result =
      solve_by_shape({system.equations, system.ideal, system.staircase, system.context}, start);
  std::vector<std::size_t> all(result.roots->size());
  std::iota(all.begin(), all.end(), 0);
  result.roots->refine(all, bits);
  return result;
}

std::size_t count_roots(const RootSet& roots, int (*every_coordinate)(const acb_struct*)) {
  std::size_t count = 0;
  for (std::size_t k = 0; k < roots.size(); ++k) {
    const BallVector& point = roots[k].coordinates;
    count +=
        std::all_of(point.begin(), point.end(), [&](const Ball& x) { return every_coordinate(x.get()); });
  }
  return count;
}

void expect_planted(const std::string& text, const std::vector<Planted>& planted, StartingValues start) {
  SCOPED_TRACE(text);
  Prepared system(text);
  const ExactRoots result = solve(system, 1000, start);
  const RootSet& roots = *result.roots;
  ASSERT_EQ(roots.size(), planted.size());
  for (const Planted& root : planted) {
    std::vector<std::size_t> found;
    for (std::size_t k = 0; k < roots.size(); ++k) {
      if (holds(roots[k], root.point)) found.push_back(roots[k].multiplicity);
    }
    EXPECT_EQ(found, std::vector{root.multiplicity});
  }
  EXPECT_EQ(count_roots(roots, [](const acb_struct* x) -> int { return acb_rel_accuracy_bits(x) >= 1000; }),
            roots.size());
  ASSERT_TRUE(system.ideal.prove_basis());
  EXPECT_TRUE(result.prove_multiplicities(kUnlimitedWork));
}

/// A product of powers of `form - value`, for distinct values that may be zero or lie very close together.
std::string random_product(const std::string& form, std::vector<Planted>& values, Random& random) {
  Rational gap;
  fmpq_pow_si(gap.get(), Rational(10).get(), -40);
  Rational value = -static_cast<long>(random.below(3));
  std::string text = "1";
  for (std::size_t count = 1 + random.below(3); count > 0; --count) {
    values.push_back({{value}, 1 + random.below(2)});
    text += "*(" + form + " - (" + to_string(value) + "))^" + std::to_string(values.back().multiplicity);
    value += random.below(3) == 0 ? gap : Rational(1, 1 + random.below(2));
  }
  return text;
}

TEST(ShapeRoute, PlantedMultipleClusteredAndZeroCoordinates) {
  Random random(11);
  for (int trial = 0; trial < 40; ++trial) {
    const long shear = static_cast<long>(random.below(3));
    std::vector<Planted> firsts;
    std::vector<Planted> seconds;
    const std::string f = random_product("x - " + std::to_string(shear) + "*y", firsts, random);
    const std::string g = random_product("y", seconds, random);
    std::vector<Planted> planted;
    for (const Planted& a : firsts) {
      for (const Planted& b : seconds) {
        planted.push_back({{a.point[0] + b.point[0] * shear, b.point[0]}, a.multiplicity * b.multiplicity});
      }
    }
    std::string text = "variables x, y\n";
    text.append(f).append(" + (x - 2)*").append(g).append("\n").append(g);
    expect_planted(text, planted, trial % 2 == 0 ? StartingValues::circles : StartingValues::eigenvalues);
  }
}

TEST(ShapeRoute, CyclicFiveHasTenRealRootsOfSeventy) {
  Prepared system(
      "a + b + c + d + e\n a*b + b*c + c*d + d*e + e*a\n a*b*c + b*c*d + c*d*e + d*e*a + e*a*b\n"
      "a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c\n a*b*c*d*e = 1");
  for (const StartingValues start : {StartingValues::circles, StartingValues::eigenvalues}) {
    const ExactRoots result = solve(system, 200, start);
    EXPECT_EQ(result.roots->size(), 70U);
    EXPECT_EQ(count_roots(*result.roots, acb_is_real), 10U);
  }
}

TEST(ShapeRoute, AnOverdeterminedSystemIsNotLeftToKrawczyk) {
  // Substitution is dear at this degree, and still the only proof for the third equation.
  const std::string f = "(x^10 + 12345*x*y^3 - 7*y + 1)";
  const std::string g = "(y^10 + 54321*x^4*y - 3*x + 2)";
  Prepared system("variables x, y\n" + f + "\n" + g + "\nx*" + f + " + " + g);
  EXPECT_EQ(solve(system, 100).roots->size(), 100U);
  EXPECT_THROW(SimpleRoots(system.equations, system.context), std::logic_error);
}

TEST(ShapeRoute, ZerosAreExactWhereKrawczykProvesTheRest) {
  // Substitution is dear at this degree. Ten roots have x = 0, and no other coordinate is zero.
  Prepared system("variables x, y\nx*(x^9 + 12345*x*y^3 - 7*y + 1)\ny^10 + 54321*x^4*y - 3*x + 2");
  const ExactRoots result = solve(system, 100);
  EXPECT_EQ(result.roots->size(), 100U);
  EXPECT_EQ(count_roots(*result.roots, [](const acb_struct* x) -> int { return acb_is_zero(x) == 0; }), 90U);
  EXPECT_EQ(count_roots(*result.roots, [](const acb_struct* x) -> int { return acb_contains_zero(x) == 0; }),
            90U);
}

}  // namespace
}  // namespace zerodim::core
