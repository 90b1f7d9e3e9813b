#include "verify/finish.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "helpers.hpp"
#include "verify/grid_disc.hpp"
#include "verify/overlap.hpp"
#include "verify/simple_roots.hpp"

namespace zerodim::core::testing {
namespace {

using ::testing::ElementsAre;

/// Known points in balls with random centres. Unless `decided`, zero parts are blurred too.
class BlurredRoots final : public RootSet {
 public:
  BlurredRoots(std::vector<Point> points, long bits, std::uint64_t seed, bool decided = true)
      : points_(std::move(points)), enclosures_(points_.size()), random_(seed), decided_(decided) {
    for (std::size_t root = 0; root < size(); ++root) blur(root, bits);
  }

  std::size_t size() const override { return points_.size(); }
  const Enclosure& operator[](std::size_t root) const override { return enclosures_[root]; }
  void refine(std::span<const std::size_t> roots, long bits) override {
    for (const std::size_t root : roots) blur(root, bits);
  }

 private:
  void blur(std::size_t root, long bits) {
    enclosures_[root] = {balls(points_[root], bits + 20), root + 1};
    for (Ball& x : enclosures_[root].coordinates) {
      RealBall size;
      acb_abs(size.get(), x.get(), 30);
      if (!decided_) arb_add_ui(size.get(), size.get(), 1, 30);
      for (arb_struct* part : {acb_realref(x.get()), acb_imagref(x.get())}) {
        if (decided_ && arb_is_zero(part) != 0) continue;
        RealBall shift;
        arb_set_d(shift.get(), random_.symmetric());
        arb_mul(shift.get(), shift.get(), size.get(), 30);
        arb_mul_2exp_si(shift.get(), shift.get(), -bits - 2);
        arb_add(part, part, shift.get(), bits + 20);
        arb_add_error(part, shift.get());
      }
    }
  }

  std::vector<Point> points_;
  std::vector<Enclosure> enclosures_;
  Random random_;
  bool decided_;
};

std::vector<std::string> lines(const std::vector<DecimalRoot>& roots) {
  std::vector<std::string> result;
  for (const DecimalRoot& root : roots) {
    std::string& line = result.emplace_back(root.real ? "real" : "complex");
    for (const DecimalDisc& disc : root.values)
      line += " (" + disc.re + " " + disc.im + " " + disc.radius + ")";
  }
  return result;
}

std::vector<std::string> printed(std::vector<Point> points, int digits, long bits = 100,
                                 std::uint64_t seed = 1) {
  BlurredRoots roots(std::move(points), bits, seed);
  return lines(round_to_decimals(roots, digits, Context()));
}

Rational norm(const Gaussian& z) { return z.re * z.re + z.im * z.im; }
bool at_most(const Rational& a, const Rational& b) { return fmpq_cmp(a.get(), b.get()) <= 0; }
Gaussian centre(const DecimalDisc& disc) { return {decimal(disc.re), decimal(disc.im)}; }

std::vector<Point> awkward_points(Random& random) {
  std::vector<Point> points;
  for (int k = 0; k < 12; ++k) {
    Point point;
    for (int j = 0; j < 2; ++j) {
      const long range = random.below(4) == 0 ? 500 : 14;
      const Rational scale =
          decimal("1e" + std::to_string(static_cast<long>(random.below(2 * range)) - range));
      point.push_back(Gaussian(random_fraction(random), k % 2 == 0 ? random_fraction(random) : 0) * scale);
    }
    points.push_back(point);
    const Rational gap = decimal("1e-" + std::to_string(1 + random.below(60)));
    point[1] = point[1] * (k % 3 == 0 ? Gaussian(1, gap) : Gaussian(gap + 1));
    if (!point[1].is_zero()) points.push_back(point);
  }
  return points;
}

TEST(Rounding, PrintsShortNumbersPlainly) {
  const Point point{1, Rational(-1, 10), Rational(5, 4), 0, 1200, decimal("1.5e-40"), decimal("-2e400")};
  EXPECT_THAT(printed({point}, 3), ElementsAre("real (1 0 0.0001) (-0.1 0 0.00001) (1.25 0 0.0001) (0 0 0) "
                                               "(1200 0 0.1) (1.5e-40 0 1e-44) (-2e400 0 1e396)"));
  EXPECT_THAT(printed({{Rational(2, 3)}}, 16), ElementsAre("real (0.666666666666666667 0 1e-18)"));
  EXPECT_THAT(printed({{decimal("9.99996")}}, 3), ElementsAre("real (10 0 0.001)"));
}

TEST(Rounding, SortsRealRootsFirstAndKeepsConjugatesSymmetric) {
  const Rational third(1, 3);
  EXPECT_THAT(printed({{{-5, third}}, {10}, {{-5, -third}}, {9}, {0}, {-20}}, 1),
              ElementsAre("real (-20 0 0.1)", "real (0 0 0)", "real (9 0 0.01)", "real (10 0 0.1)",
                          "complex (-5 -0.33 0.01)", "complex (-5 0.33 0.01)"));
}

TEST(Rounding, ShowsThatARootIsNotReal) {
  EXPECT_THAT(printed({{{1, decimal("1e-30")}}}, 16), ElementsAre("complex (1 1e-30 1e-37)"));
}

TEST(Rounding, DiscsHoldTheRootsAreSmallAndAreApart) {
  Random random(7);
  for (const int digits : {1, 2, 8, 15, 16, 17, 40, 300}) {
    const std::vector<Point> points = awkward_points(random);
    BlurredRoots roots(points, 70, random.next());
    const std::vector<DecimalRoot> answer = round_to_decimals(roots, digits, Context());
    ASSERT_EQ(answer.size(), points.size());
    for (const DecimalRoot& root : answer) {
      for (std::size_t k = 0; k < 2; ++k) {
        const Rational radius = decimal(root.values[k].radius);
        const Gaussian error = centre(root.values[k]) - points[root.multiplicity - 1][k];
        EXPECT_TRUE(at_most(norm(error), radius * radius * decimal("0.52")));
        EXPECT_TRUE(
            at_most(norm(radius * decimal("1e" + std::to_string(digits + 1))), norm(centre(root.values[k]))));
      }
      const auto meets = [&](const DecimalRoot& other) {
        return std::equal(root.values.begin(), root.values.end(), other.values.begin(), [](auto& a, auto& b) {
          return at_most(norm(centre(a) - centre(b)), norm(decimal(a.radius) + decimal(b.radius)));
        });
      };
      EXPECT_EQ(std::count_if(answer.begin(), answer.end(), meets), 1);
    }
  }
}

TEST(Rounding, DependsOnTheRootsAlone) {
  Random random(8);
  for (const int digits : {2, 10, 16, 30}) {
    std::vector<Point> points = awkward_points(random);
    const std::vector<std::string> expected = printed(points, digits);
    std::reverse(points.begin(), points.end());
    for (const long bits : {3, 40, 66, 74, 1000})
      EXPECT_EQ(printed(points, digits, bits, random.next()), expected);
  }
}

TEST(Rounding, SettlesANumberOnTheBoundary) {
  const Rational offset = Rational(0x80CDE3A5) / (1L << 32) + Rational(0x1F6B9D47) / (1L << 32) / (1L << 32);
  const Rational boundary = (Rational(124) - offset) / 100;
  for (const std::uint64_t seed : {1, 2, 3, 4}) {
    EXPECT_THAT(printed({{boundary}}, 1, 50, seed), ElementsAre("real (1.24 0 0.01)"));
  }
  EXPECT_THAT(printed({{boundary - decimal("1e-40")}}, 1), ElementsAre("real (1.23 0 0.01)"));
}

TEST(Rounding, StopsAtTheLimitOnARepeatedRoot) {
  Options options;
  options.limits.digits = 500;
  BlurredRoots roots({{Rational(1, 3)}, {Rational(1, 3)}}, 100, 1);
  EXPECT_THROW(round_to_decimals(roots, 16, Context(options)), LimitError);
}

TEST(Overlap, FindsThePairsThatBruteForceFinds) {
  Random random(3);
  std::vector<Interval> boxes(3 * 200);
  for (Interval& box : boxes) box = interval_around(random.below(12), 0.3 + 0.21 * random.symmetric());
  std::vector<std::pair<std::size_t, std::size_t>> expected;
  for (std::size_t a = 0; a < 200; ++a) {
    for (std::size_t b = a + 1; b < 200; ++b) {
      if (std::equal(&boxes[3 * a], &boxes[3 * a] + 3, &boxes[3 * b], meet)) expected.emplace_back(a, b);
    }
  }
  ASSERT_FALSE(expected.empty());
  EXPECT_THAT(meeting_pairs(boxes, 3, Context()), ::testing::UnorderedElementsAreArray(expected));
}

/// Decides blurred roots. A subsystem gets `smaller` as its roots.
struct Decision {
  Decision(const std::string& system, std::vector<Point> points, const std::vector<Point>& smaller = {}) {
    const SubsystemSolver solver = [&](const Equations& equations) {
      subsystems.push_back(equations);
      return std::make_unique<BlurredRoots>(smaller, 100, 2);
    };
    roots = decide(std::make_unique<BlurredRoots>(std::move(points), 80, 1, false), parse(system), solver,
                   context);
  }

  bool is_zero(std::size_t root, std::size_t k) const {
    return acb_is_zero((*roots)[root].coordinates[k].get()) != 0;
  }
  bool excludes_zero(std::size_t root, std::size_t k) const {
    return acb_contains_zero((*roots)[root].coordinates[k].get()) == 0;
  }

  Context context;
  std::vector<Equations> subsystems;
  std::unique_ptr<RootSet> roots;
};

// Too long to be guessed.
const char* const kLong = "0.123456789012345678901234567";

TEST(Decide, GuessesShortRationalRoots) {
  const Decision decision("variables x, y\n y^2\n x*y\n (3*x - 1)*x", {{Rational(1, 3), 0}, {0, 0}});
  EXPECT_TRUE(decision.is_zero(0, 1) && decision.is_zero(1, 0) && decision.is_zero(1, 1));
  EXPECT_TRUE(holds((*decision.roots)[0].coordinates, {Rational(1, 3), 0}));
  EXPECT_TRUE(decision.subsystems.empty());
}

TEST(Decide, NeedsNoSolverForASquareSubsystem) {
  const Decision decision(std::string("variables x, y\n y^2*x\n y + x - ") + kLong,
                          {{decimal(kLong), 0}, {0, decimal(kLong)}});
  EXPECT_TRUE(decision.is_zero(0, 1) && decision.is_zero(1, 0));
  EXPECT_EQ((*decision.roots)[1].multiplicity, 2U);
  EXPECT_EQ(count_real(*decision.roots), 2U);
  EXPECT_TRUE(decision.subsystems.empty());
}

TEST(Decide, TellsZeroFromTinyAndReplacesOnlyTheRightRoot) {
  const Gaussian x = decimal(kLong);
  const Gaussian tiny(0, decimal("1e-300"));
  const Decision decision(std::string("variables x, y\n y^3 + 1e-600*y\n (x - ") + kLong + ")^2",
                          {{x, tiny}, {x, 0}, {x, -tiny}}, {{x}});
  EXPECT_TRUE(decision.excludes_zero(0, 1) && decision.is_zero(1, 1) && decision.excludes_zero(2, 1));
  EXPECT_EQ((*decision.roots)[1].multiplicity, 2U);
  EXPECT_EQ(decision.subsystems.size(), 1U);
}

TEST(Decide, DecidesRealityWithComplexCoefficients) {
  const Gaussian near(2, decimal("1e-100"));
  const Decision decision(std::string("variables x\n (x - 2 - 1e-100*i)*(x - ") + kLong + ")",
                          {{near}, {decimal(kLong)}}, {{decimal(kLong)}});
  EXPECT_THAT(lines(round_to_decimals(*decision.roots, 4, decision.context)),
              ElementsAre("real (0.123457 0 1e-6)", ::testing::StartsWith("complex (2 1e-100 ")));
  ASSERT_EQ(decision.subsystems.size(), 1U);
  EXPECT_TRUE(decision.subsystems[0].is_real());
}

}  // namespace
}  // namespace zerodim::core::testing
