#include "verify/simple_roots.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <numeric>

#include "helpers.hpp"
#include "numeric/monodromy.hpp"
#include "tests/common/families.hpp"
#include "verify/float_candidates.hpp"
#include "verify/krawczyk.hpp"

namespace zerodim::core::testing {
namespace {

void refine_all(RootSet& roots, long bits) {
  std::vector<std::size_t> all(roots.size());
  std::iota(all.begin(), all.end(), std::size_t{0});
  roots.refine(all, bits);
}

Doubles rounded(const std::vector<Point>& points) {
  Doubles result;
  for (const Point& point : points) append_approximation(result, balls(point, 64));
  return result;
}

Gaussian value(const Poly& f, const Point& point) {
  Gaussian sum;
  for (const Term& term : f.terms()) {
    Gaussian product = term.coefficient;
    for (std::size_t k = 0; k < point.size(); ++k) {
      for (Exponent e = 0; e < term.monomial[k]; ++e) product = product * point[k];
    }
    sum += product;
  }
  return sum;
}

/// A dense system with a planted root, whose coordinates differ in size by up to 2^`spread`. Its first two
/// equations agree to `shared_digits`, which makes the root ill conditioned.
struct Planted {
  Planted(Random& random, bool complex, long spread, int shared_digits) {
    const std::size_t n = 2 + random.below(3);
    equations = families::dense(n, 2 + static_cast<int>(random.below(3)), random, 1000003, complex);
    std::vector<Rational> scales(n, 1);
    for (Rational& scale : scales) {
      fmpq_mul_2exp(scale.get(), scale.get(), random.below(spread + 1));
      fmpq_div_2exp(scale.get(), scale.get(), spread / 2);
      root.push_back(Gaussian(random_fraction(random), complex ? random_fraction(random) : 0) * scale);
    }
    for (Poly& f : equations.polynomials) {
      std::vector<Term> terms = f.terms();
      for (Term& term : terms)
        term.coefficient =
            term.coefficient / value(Poly({{term.monomial, 1}}), {scales.begin(), scales.end()});
      f = Poly(terms);
      f = f - Poly::constant(n, value(f, root));
    }
    auto& all = equations.polynomials;
    all[1] = all[0] + all[1] * decimal("1e-" + std::to_string(shared_digits));
  }

  Equations equations;
  Point root;
};

class EachKernel : public ::testing::TestWithParam<Isa> {
 protected:
  Context context{{}, GetParam()};
};
INSTANTIATE_TEST_SUITE_P(Verify, EachKernel, ::testing::ValuesIn(supported_isas()));

/// Runs the hardware test alone, from one point.
FloatRoots test_point(const FloatSystem& system, const Doubles& point, const Context& context) {
  std::vector<double> scratch(system.scratch_size());
  FloatRoots result{std::vector<FloatDisc>(point.size()), {FloatVerdict::failed}};
  dispatch(context.isa(), [&]<Isa kKernel> {
    prove_in_doubles<kKernel>(system, point, result.discs.data(), result.verdicts.data(), scratch.data(),
                              context);
  });
  return result;
}

std::optional<BallVector> prove(const FloatSystem& system, const Doubles& point, const Context& context) {
  FloatRoots result = test_point(system, point, context);
  if (result.verdicts[0] == FloatVerdict::failed) return std::nullopt;
  result.verdicts[0] = FloatVerdict::off_axis;
  return result.to_balls({true}, context)[0];
}

TEST_P(EachKernel, HardwareDiscsHoldPlantedRoots) {
  Random random(1);
  int proved = 0;
  for (int trial = 0; trial < 240; ++trial) {
    const int shared_digits = trial % 3 == 0 ? static_cast<int>(random.below(18)) : 0;
    const long spread = trial % 3 == 1 ? static_cast<long>(random.below(300)) : 0;
    const Planted planted(random, trial % 2 == 1, spread, shared_digits);
    const EvaluationPlan plan(planted.equations);
    Doubles start = rounded({planted.root});
    for (auto& x : start)
      x *= 1 + random.symmetric() * std::exp2(-20.0 - static_cast<double>(random.below(33)));
    const auto box = prove(FloatSystem(plan, planted.equations), start, context);
    if (trial % 3 == 2) {
      EXPECT_TRUE(box && accuracy_of(*box, 1000) > 60) << trial;
    }
    if (!box) continue;
    ++proved;
    EXPECT_TRUE(holds(*box, planted.root)) << trial;
  }
  EXPECT_GT(proved, 160);
}

TEST_P(EachKernel, HardwareDiscsHoldArbsRootsAtHighDegree) {
  for (const int degree : {7, 100, 3001}) {
    const Equations equations = parse("x^" + std::to_string(degree) + " - 3");
    const EvaluationPlan plan(equations);
    for (int k = 0; k < 7; ++k) {
      Ball unity;
      BallVector truth(1);
      acb_unit_root(unity.get(), degree, 300);
      acb_pow_ui(unity.get(), unity.get(), k * degree / 7, 300);
      acb_set_ui(truth[0].get(), 3);
      acb_root_ui(truth[0].get(), truth[0].get(), degree, 300);
      acb_mul(truth[0].get(), truth[0].get(), unity.get(), 300);
      Doubles start;
      append_approximation(start, truth);
      const auto box = prove(FloatSystem(plan, equations), start, context);
      EXPECT_TRUE(box && contains(*box, truth)) << degree << " " << k;
    }
  }
}

TEST_P(EachKernel, HardwareDiscsCoverTheRadiiOfCoefficients) {
  const EvaluationPlan plan(parse("x^2 - 1"));
  FloatSystem system(plan);
  system.assign(std::vector<FloatCoefficient>{{1, 0, 0}, {-1, 0, 2.0000011e-6}});
  const auto box = prove(system, {1}, context);
  EXPECT_TRUE(box && holds(*box, {decimal("1.000001")}) && holds(*box, {decimal("0.999999")}));
  system.assign(std::vector<FloatCoefficient>{{1, 0, 0}, {-1, 0, 1}});
  EXPECT_FALSE(prove(system, {1}, context));
}

TEST_P(EachKernel, HardwareDiscsCoverTheRoundingOfTheResidual) {
  // The coefficients and the start are exact, so nothing else can make up the radius.
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    const long top = (5L << 50U) + static_cast<long>(random.below(1UL << 50U));
    const Equations equations = parse("(x - " + std::to_string(top) + "/2^52)*(x - 1)^7");
    const EvaluationPlan plan(equations);
    FloatSystem system(plan);
    auto coefficients = float_coefficients(equations);
    for (auto& coefficient : coefficients) coefficient.radius = 0;
    system.assign(coefficients);
    const Point root{Rational(top, 1UL << 52U)};
    const std::optional<BallVector> box = prove(system, rounded({root}), context);
    EXPECT_TRUE(box && holds(*box, root)) << top;
  }
}

TEST_P(EachKernel, HardwareKeepsANearlyRealRootOffTheAxis) {
  const Equations equations = parse("(3*x - 1)^2 + 9e-26");
  const EvaluationPlan plan(equations);
  const Doubles start = rounded({{{Rational(1, 3), decimal("1e-13")}}});
  EXPECT_EQ(test_point(FloatSystem(plan, equations), start, context).verdicts[0], FloatVerdict::off_axis);
}

TEST_P(EachKernel, HardwareRejectsWhatIsNoSimpleRoot) {
  const std::vector<std::pair<std::string, Doubles>> cases{
      {"x^2 + 1", {0.7}},          {"(x - 1)^2", {1}},
      {"(3*x - 1)^2", {1.0 / 3}},  {"x^2 + 1e-400", {0}},
      {"x^3", {1e-200}},           {"x^2 - 2", {1e200}},
      {"x^2 - 2", {std::nan("")}}, {"x + y; x + y - 1e-40", {0, 0}},
      {"x*y - 1e-500; y", {1, 0}}};
  for (const auto& [text, point] : cases) {
    const Equations equations = parse(text);
    const EvaluationPlan plan(equations);
    EXPECT_FALSE(prove(FloatSystem(plan, equations), point, context)) << text;
  }
}

TEST_P(EachKernel, KeepsEachRootOnceWhateverTheCandidates) {
  SimpleRoots roots(families::katsura(3), context);
  Random random(2);
  Doubles points = random_points(4 * 600, random);
  points[0] = std::numeric_limits<double>::infinity();
  points[5] = std::nan("");
  points[10] = 1e300;
  roots.add(points);
  EXPECT_EQ(roots.size(), 8U);
  roots.add(roots.approximations());
  std::vector<BallVector> again;
  for (std::size_t k = 0; k < roots.size(); ++k) again.push_back(roots[k].coordinates);
  roots.add(again, 200);
  EXPECT_EQ(roots.size(), 8U);
  EXPECT_EQ(count_real(roots), 6U);
  EXPECT_EQ(count_holding(roots, {1, 0, 0, 0}), 1U);
  refine_all(roots, 500);
  EXPECT_EQ(count_holding(roots, {Rational(1, 3), 0, 0, Rational(1, 3)}), 1U);
}

TEST_P(EachKernel, DoesNotCallANearlyRealRootReal) {
  for (const std::string gap : {"1e-3", "1e-7", "1e-12", "1e-30"}) {
    SimpleRoots roots(parse("(3*x - 1)^2 + 9*" + gap + "^2"), context);
    const Point root{{Rational(1, 3), decimal(gap)}};
    roots.add(Doubles{1.0 / 3});
    roots.add(rounded({root}));
    roots.add({balls({Rational(1, 3)}, 300), balls(root, 300)}, 300);
    EXPECT_EQ(roots.size(), 2U) << gap;
    EXPECT_EQ(count_real(roots), 0U) << gap;
    EXPECT_EQ(count_holding(roots, root), 1U) << gap;
  }
}

TEST_P(EachKernel, MonodromyFindsThePublishedCounts) {
  Random random(3);
  for (const auto& [equations, count] : {std::pair{families::cyclic(5), 70U},
                                         {families::katsura(6), 64U},
                                         {families::dense(3, 3, random, 1000003, true), 27U}}) {
    SimpleRoots roots(equations, context);
    while (roots.size() == 0) roots.add(random_points(equations.variable_count, random));
    for (int loop = 0; loop < 30; ++loop)
      roots.add(monodromy_loop(equations, roots.approximations(), random, context));
    EXPECT_EQ(roots.size(), count);
  }
}

TEST(Monodromy, DoesNotDependOnTheThreads) {
  const Equations equations = families::cyclic(6);
  std::vector<Doubles> results;
  for (const int threads : {1, 2}) {
    Options options;
    options.threads = threads;
    const Context context(options);
    Random random(4);
    SimpleRoots roots(equations, context);
    roots.add(random_points(600, random));
    for (int loop = 0; loop < 6; ++loop)
      roots.add(monodromy_loop(equations, roots.approximations(), random, context));
    results.push_back(roots.approximations());
  }
  EXPECT_GT(results[0].size(), 600U);
  EXPECT_EQ(results[0], results[1]);
}

TEST(SimpleRoots, RefinesPlantedRootsOfAnyScaleAndCondition) {
  const Context context;
  Random random(5);
  for (int trial = 0; trial < 60; ++trial) {
    const Planted planted(random, trial % 2 == 1, trial % 3 == 1 ? 3000 : 0, trial % 3 == 0 ? trial : 0);
    SimpleRoots roots(planted.equations, context);
    roots.add({balls(planted.root, 60)}, 128);
    ASSERT_EQ(roots.size(), 1U) << trial;
    EXPECT_EQ(count_real(roots), trial % 2 == 1 ? 0U : 1U);
    for (const long bits : {100, 300, 3000}) {
      refine_all(roots, bits);
      EXPECT_TRUE(holds(roots[0].coordinates, planted.root)) << trial;
      EXPECT_GT(accuracy_of(roots[0].coordinates, bits), bits - 64) << trial;
    }
  }
}

TEST(SimpleRoots, FallsBackToBallsWhereDoublesFail) {
  const Context context;
  SimpleRoots roots(parse("x^2 + y - 3; x^2 + (1 + 1e-20)*y - 3 - 2e-20"), context);
  roots.add(Doubles{1, 2, -1.0000001, 2});
  EXPECT_EQ(count_holding(roots, {1, 2}), 1U);
  EXPECT_EQ(count_holding(roots, {-1, 2}), 1U);
}

TEST(SimpleRoots, SeparatesAClusterAndGivesUpASingularRoot) {
  const Context context;
  SimpleRoots roots(parse("(3*x - 1)*(3*x - 1 - 3e-40)*(3*x - 1 + 3e-40)*(7*x - 2)^2"), context);
  roots.add(Doubles{2.0 / 7, 0.29});
  std::vector<BallVector> starts{balls({Rational(2, 7)}, 400)};
  for (const long k : {-1, 0, 1, 0, 1})
    starts.push_back(balls({Rational(1, 3) + decimal("1e-40") * k}, 150 + 9 * k));
  roots.add(starts, 200);
  ASSERT_EQ(roots.size(), 3U);
  refine_all(roots, 1000);
  for (const long k : {-1, 0, 1})
    EXPECT_EQ(count_holding(roots, {Rational(1, 3) + decimal("1e-40") * k}), 1U);
}

// A guess at the lost bits that is too low makes Newton's method leave for another root.
TEST(Krawczyk, TighteningKeepsItsRootOfAClusterWhateverTheGuess) {
  Options options;
  options.limits.digits = 5000;
  const Context context(options);
  const BallSystem system(parse("(7*x - 1)^2 + 49e-140"), context);
  const Point root{{Rational(1, 7), decimal("1e-70")}};
  const std::optional<IsolatedRoot> isolated = isolate_root(system, balls(root, 260), 520);
  ASSERT_TRUE(isolated);
  for (long bits = 200; bits < 700; bits += 23) {
    BallVector enclosure = isolated->enclosure;
    long lost_bits = 0;
    ASSERT_NO_THROW(tighten(system, enclosure, bits, lost_bits)) << bits;
    EXPECT_TRUE(holds(enclosure, root)) << bits;
  }
}

TEST(SimpleRoots, AZeroThatIsProvedStaysSo) {
  const Context context;
  int proved = 0;
  for (int slope = 1; slope < 60; ++slope) {
    SimpleRoots roots(parse("x; y^2 + " + std::to_string(slope) + "*x - 2"), context);
    roots.add({balls({0, decimal("1.41421356")}, 60)}, 128);
    ASSERT_EQ(roots.size(), 1U);
    if (acb_is_zero(roots[0].coordinates[0].get()) == 0) continue;
    ++proved;
    for (const long bits : {200, 400, 800}) {
      refine_all(roots, bits);
      EXPECT_TRUE(acb_is_zero(roots[0].coordinates[0].get())) << slope << " " << bits;
    }
  }
  EXPECT_GT(proved, 0);
}

TEST(Krawczyk, EnclosesTheRootFromAMovedCentreAndCoversNoSecondOne) {
  const Context context;
  const BallSystem system(parse("9*x^2 - 1; 7*y - 3*x"), context);
  const Point root{Rational(1, 3), Rational(1, 7)};
  const Point moved{root[0] + decimal("1e-9"), root[1]};
  const BallVector centre = midpoints(balls(moved, 200));
  const BallVector near = balls({decimal("0.3333"), decimal("0.14")}, 200);
  const std::optional<IsolatedRoot> found = krawczyk(system, centre, near, 200, 200);
  ASSERT_TRUE(found);
  EXPECT_TRUE(holds(found->enclosure, root) && contains(found->region, near));
  EXPECT_FALSE(holds(found->enclosure, moved));
  EXPECT_FALSE(krawczyk(system, centre, balls({Rational(-1, 3), Rational(-1, 7)}, 200), 200, 200));
}

TEST(Krawczyk, RejectsAFalseRealRoot) {
  const Context context;
  const BallVector centre = midpoints(balls({Rational(1, 3)}, 60));
  EXPECT_FALSE(krawczyk(BallSystem(parse("(3*x - 1)^2 + 1e-60"), context), centre, {}, 300, 300));
  // With complex coefficients, a region that holds the conjugate shows nothing.
  const auto root =
      krawczyk(BallSystem(parse("variables x\n3*x - 1 - 3e-90*i"), context), centre, {}, 64, 64);
  ASSERT_TRUE(root && contains(root->region, conjugate(root->enclosure)));
  EXPECT_TRUE(holds(root->enclosure, {{Rational(1, 3), decimal("1e-90")}}));
}

}  // namespace
}  // namespace zerodim::core::testing
