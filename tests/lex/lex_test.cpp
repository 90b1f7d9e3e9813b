#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "../common/families.hpp"
#include "../shape/prepared.hpp"
#include "algebra/groebner.hpp"
#include "algebra/tower.hpp"
#include "algebra/triangular.hpp"
#include "io/print.hpp"
#include "solvers/exact_routes.hpp"
#include "verify/overlap.hpp"
#include "verify/triangular_roots.hpp"

namespace zerodim::core {
namespace {

ExactRoots solve(Prepared& system) {
  return solve_by_lex({system.equations, system.ideal, system.staircase, system.context});
}

void refine_all(RootSet& roots, long bits) {
  std::vector<std::size_t> all(roots.size());
  std::iota(all.begin(), all.end(), 0);
  roots.refine(all, bits);
}

struct Census {
  std::size_t distinct = 0;
  std::size_t real = 0;
  std::size_t zero_coordinates = 0;
  std::size_t with_multiplicity = 0;

  friend bool operator==(const Census&, const Census&) = default;
};

Census census(const std::string& text) {
  Prepared system(text);
  const ExactRoots result = solve(system);
  Census found{result.roots->size()};
  for (std::size_t k = 0; k < found.distinct; ++k) {
    const BallVector& x = (*result.roots)[k].coordinates;
    found.real += std::all_of(x.begin(), x.end(), [](const Ball& b) { return acb_is_real(b.get()); }) ? 1 : 0;
    for (const Ball& b : x) {
      EXPECT_EQ(acb_is_zero(b.get()) != 0, acb_contains_zero(b.get()) != 0);
      found.zero_coordinates += acb_is_zero(b.get());
    }
    found.with_multiplicity += (*result.roots)[k].multiplicity;
  }
  return found;
}

Equations read(const std::string& text) { return parse_system_data(text, {}).equations; }

TEST(LexRoute, NeedsNoShapePosition) {
  EXPECT_EQ(census("x^2 - 2; y^2 - 2; z^2 + 1"), (Census{8, 0, 0, 8}));
  // Two roots over y = 1 and one over y = 2, so the lex basis is not triangular.
  EXPECT_EQ(census("variables x, y\n(y - 1)*(y - 2); (y - 1)*(x - 5); (x - 5)*(x - 7)"),
            (Census{3, 3, 0, 3}));
  EXPECT_EQ(census("x^2; x*y; y^2"), (Census{1, 1, 2, 3}));
}

TEST(LexRoute, TellsZeroFromTiny) {
  EXPECT_EQ(census("x^2 - 3; (y - x)*(y - x - 1e-90); z - x*y + 3"), (Census{4, 4, 2, 4}));
  EXPECT_EQ(census("variables x, y, z\nz^2 - 2; y^2 - 2; x*(x - 1) - (y - z)"), (Census{8, 6, 2, 8}));
  EXPECT_EQ(census("x^3 - x; y^3 - y; z^3 - z"), (Census{27, 27, 27, 27}));
}

TEST(LexRoute, ProvesRealityOnEveryLevel) {
  EXPECT_EQ(census("variables x, y\ny^2 - 2; (x - 1)^2 - 1e-80*y"), (Census{4, 2, 0, 4}));
  EXPECT_EQ(census("variables x, y\ny^2 + 1; x^2 - 2"), (Census{4, 0, 0, 4}));
}

TEST(LexRoute, NeverListsARootOfTwoSetsTwice) {
  Options options;
  options.limits.digits = 300;
  const Context context(options);
  const auto set = [](const std::string& text) {
    return make_basis(split(read("variables x, y\n" + text).polynomials, 2, Order::lex()), 0, true);
  };
  const ReducedBasis first = set("y^2 - 2; x - y");
  EXPECT_THROW(TriangularRoots({first, set("y^3 - 3*y^2 - 2*y + 6; x - y")}, context), LimitError);
  const TriangularRoots near({first, set("y^2 - 2; x - y - 1e-100")}, context);
  ASSERT_EQ(near.size(), 4U);
  for (const std::size_t other : {2, 3}) EXPECT_FALSE(overlap(near[0].coordinates, near[other].coordinates));
}

TEST(LexRoute, FindsThePublishedCounts) {
  const auto text = [](const Equations& equations) {
    SystemData data{{}, {}, equations};
    while (data.variables.size() < equations.variable_count) {
      data.variables.push_back(std::string("x").append(std::to_string(data.variables.size())));
    }
    return to_string(data);
  };
  EXPECT_EQ(census(text(families::cyclic(5))), (Census{70, 10, 0, 70}));
  EXPECT_EQ(census(text(families::cyclic(6))), (Census{156, 24, 0, 156}));
}

struct Planted {
  std::vector<Rational> point;
  std::size_t multiplicity = 1;
};

/// Variable k is a linear function of the later ones plus one of a few offsets, each to a random power.
std::vector<Planted> plant(std::size_t count, Random& random, Equations& equations) {
  std::vector<Planted> roots{{std::vector<Rational>(count)}};
  for (std::size_t k = count; k-- > 0;) {
    const long slope = k + 1 == count ? 0 : static_cast<long>(random.below(3)) - 1;
    const std::size_t later = std::min(k + 1, count - 1);
    const Poly shifted = Poly::variable(count, k) - Poly::variable(count, later) * slope;
    Poly product = Poly::constant(count, 1);
    std::vector<Planted> longer;
    for (long offset = -static_cast<long>(random.below(2)); offset < 2; ++offset) {
      const std::size_t power = 1 + random.below(4) / 3;
      for (std::size_t j = 0; j < power; ++j)
        product = product * (shifted - Poly::constant(count, Rational(offset, 3)));
      for (Planted root : roots) {
        root.point[k] = root.point[later] * slope + Rational(offset, 3);
        root.multiplicity *= power;
        longer.push_back(root);
      }
    }
    const Poly hidden = equations.polynomials.empty() ? Poly() : equations.polynomials.back() * shifted;
    equations.polynomials.push_back(product + hidden);
    roots = longer;
  }
  return roots;
}

bool holds(const Enclosure& root, const Planted& planted) {
  for (std::size_t k = 0; k < planted.point.size(); ++k) {
    const acb_srcptr x = root.coordinates[k].get();
    if (acb_contains_fmpq(x, planted.point[k].get()) == 0 || acb_rel_accuracy_bits(x) < 300) return false;
  }
  return true;
}

TEST(LexRoute, RecoversPlantedRootsAndProvesTheirMultiplicities) {
  Random random(7);
  for (std::size_t trial = 0; trial < 24; ++trial) {
    SystemData data{{"x", "y", "z"}, {}, {1 + trial % 3, {}}};
    data.variables.resize(data.equations.variable_count);
    const std::vector<Planted> planted = plant(data.variables.size(), random, data.equations);
    SCOPED_TRACE(to_string(data));
    Prepared system(to_string(data));
    const ExactRoots result = solve(system);
    RootSet& roots = *result.roots;
    refine_all(roots, 300);
    ASSERT_EQ(roots.size(), planted.size());
    for (const Planted& root : planted) {
      std::vector<std::size_t> found;
      for (std::size_t k = 0; k < roots.size(); ++k) {
        if (holds(roots[k], root)) found.push_back(roots[k].multiplicity);
      }
      EXPECT_EQ(found, std::vector{root.multiplicity});
    }
    if (roots.size() == system.staircase.size()) continue;
    ASSERT_TRUE(system.ideal.prove_basis());
    EXPECT_TRUE(result.prove_multiplicities(kUnlimitedWork));
  }
}

TEST(LexRoute, RefusesRootsThatMissTheEquations) {
  Prepared system("x^2 - 2; y^2 - x");
  system.equations = read("x^2 - 2; y^2 - x - 1e-300");
  EXPECT_THROW(solve(system), UnluckyPrime);
}

TEST(Tower, DecidesMembershipExactly) {
  const Context context;
  const auto in = [](const char* text) { return read(std::string("variables x, y, z\n") + text); };
  Tower tower(basis_by_f4(in("z^2 - 2; y^3 - z; x^2 - y - z/3"), 0, Order::lex(), 0, context), context);
  EXPECT_TRUE(tower.contains(in("y^60 - 1024").polynomials[0]));
  EXPECT_TRUE(tower.contains(in("(x^2 - z/3)^6 - 2").polynomials[0]));
  EXPECT_FALSE(tower.contains(in("(x^2 - z/3)^6 - 2 + 1e-99*x").polynomials[0]));
  EXPECT_FALSE(tower.contains(in("y^3 + z").polynomials[0]));
}

TEST(Images, AnUnluckyFirstPrimeIsOutvoted) {
  const Context context;
  constexpr std::uint64_t kSeed = 5;
  // Modulo the first prime the two roots meet, and the radical has one.
  const std::string prime = std::to_string(Primes(kSeed).next().prime());
  const Equations equations = read("(x - 1)*(x - 1 - " + prime + ")");
  const ReducedBasis basis = basis_by_f4(equations, 0, {}, 0, context);
  const RingImages ring(basis, context);
  const auto unlucky = split_triangular(ring.modulo(Primes(kSeed).next()).value(), ZeroCoordinates::apart);
  ASSERT_EQ(triangular_degree(unlucky.at(0).supports), 1);
  const auto sets = lift_triangular(ring, ZeroCoordinates::apart, 0, kSeed, context);
  ASSERT_EQ(sets.size(), 1);
  EXPECT_EQ(sets[0].polynomials(), equations.polynomials);
}

}  // namespace
}  // namespace zerodim::core
