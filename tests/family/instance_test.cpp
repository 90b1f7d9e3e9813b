#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <cfenv>
#include <cmath>
#include <thread>

#include "allocations.hpp"
#include "family/decimals.hpp"
#include "solvers/family.hpp"
#include "support/random.hpp"
#include "zerodim/system.hpp"

namespace zerodim {
namespace {

using core::exact_value;
using core::Gaussian;
using core::Rational;
using testing::HasSubstr;
using testing::ThrowsMessage;

Family family_of(const char* text) { return Family(parse_system(text)); }

bool holds(InstanceRoot root, const std::vector<Gaussian>& truth) {
  for (std::size_t k = 0; k < truth.size(); ++k) {
    const Gaussian gap = Gaussian(exact_value(root[k].real()), exact_value(root[k].imag())) - truth[k];
    const Rational radius = exact_value(root.radius(k));
    if (fmpq_cmp((gap.re * gap.re + gap.im * gap.im).get(), (radius * radius).get()) > 0) return false;
  }
  return true;
}

/// The multiplicities of the listed roots that hold `truth`, added up.
std::size_t times_held(const Instance& instance, const std::vector<Gaussian>& truth) {
  std::size_t total = 0;
  for (const InstanceRoot root : instance) total += holds(root, truth) ? root.multiplicity() : 0;
  return total;
}

/// With u = 3x + y and v = x - 7y, its roots have u = a or b, and v = c +/- i d. The equations are mixed.
constexpr const char* kPlanted = R"(
  variables x, y
  parameters a, b, c, d
  (3x + y - a)*(3x + y - b) + 2*((x - 7y - c)^2 + d^2)
  (3x + y - a)*(3x + y - b) - 5*((x - 7y - c)^2 + d^2)
)";

void expect_planted(const Instance& instance, const std::array<double, 4>& p) {
  ASSERT_EQ(instance.size(), 4U) << instance.reason();
  EXPECT_EQ(instance.real_size(), 0U);
  for (const double u : {p[0], p[1]}) {
    for (const double d : {p[3], -p[3]}) {
      const Gaussian first = exact_value(u);
      const Gaussian second(exact_value(p[2]), exact_value(d));
      EXPECT_EQ(times_held(instance, {(7 * first + second) / 22, (first - 3 * second) / 22}), 1U);
    }
  }
  for (const InstanceRoot root : instance) EXPECT_LE(root.radius(0), 0x1p-52 * std::abs(root[0]));
}

TEST(Instance, EnclosesPlantedRootsTightlyWithEveryInstructionSetAndAtManyScales) {
  const std::shared_ptr<const core::FamilyData> family =
      core::learn_family(core::data_of(parse_system(kPlanted)), core::Context());
  for (const core::Isa isa : core::supported_isas()) {
    core::InstanceSolver solver(family, {}, isa);
    core::Random random(5);
    for (int k = 0; k < 100; ++k) {
      std::array<double, 4> p{};
      for (double& value : p) value = random.symmetric() * std::pow(10.0, k % 41 - 20);
      const Instance& instance = solver.solve(p, Fallback::forbidden);
      expect_planted(instance, p);
      EXPECT_EQ(instance.completeness(), Completeness::proved);
    }
  }
}

TEST(Instance, StaysRightAsTwoRootsMerge) {
  Workspace workspace(family_of(kPlanted));
  int fast = 0;
  for (int bits = 2; bits < 48; ++bits) {
    const std::array<double, 4> p{0.7, 0.7 + std::ldexp(1.0, -bits), 0.3, 0.9};
    expect_planted(workspace.solve(p), p);
    fast += workspace.on_fast_path() ? 1 : 0;
  }
  EXPECT_GE(fast, 15);
  EXPECT_LT(fast, 46);
}

TEST(Instance, DecidesRealityOnBothSidesOfADoubleRoot) {
  Workspace workspace(family_of("parameters a\nx^2 - 2x + a"));
  EXPECT_EQ(workspace.solve({std::nextafter(1.0, 0.0)}).real_size(), 2U);
  EXPECT_EQ(workspace.solve({std::nextafter(1.0, 2.0)}).real_size(), 0U);
  const Instance& tangent = workspace.solve({1});
  EXPECT_FALSE(tangent.on_fast_path());
  EXPECT_THAT(tangent.reason(), HasSubstr("multiple"));
  EXPECT_EQ(times_held(tangent, {1}), 2U);
  EXPECT_TRUE(tangent[0].is_real());
  EXPECT_THAT([&] { workspace.derivative(0); }, ThrowsMessage<InputError>(HasSubstr("multiple")));
}

TEST(Instance, ListsRealRootsFirstAndInOrder) {
  const Family family = family_of("parameters a\n(x^2 - a)*(x^2 + a)*x");
  Workspace workspace(family);
  std::vector<std::complex<double>> centres;
  for (const InstanceRoot root : workspace.solve({4})) centres.push_back(root[0]);
  EXPECT_EQ(centres, (std::vector<std::complex<double>>{-2, 0, 2, {0, -2}, {0, 2}}));
  EXPECT_TRUE(workspace.on_fast_path());

  Options options;
  options.real_only = true;
  const Instance real = Workspace(family, options).solve({4});
  EXPECT_EQ(real.size(), 3U);
  EXPECT_EQ(real.count(), 5U);
}

TEST(Instance, FallsBackWhenTheCountChanges) {
  Workspace workspace(family_of("parameters a, b, c\na*x^2 + b*x + c"));
  const Instance linear = workspace.solve({0, 3, 1});
  EXPECT_EQ(linear.count(), 1U);
  EXPECT_EQ(times_held(linear, {Rational(-1, 3)}), 1U);
  EXPECT_EQ(workspace.solve({0, 0, 1}).status(), Status::no_solutions);
  EXPECT_EQ(workspace.solve({0, 0, 0}).status(), Status::positive_dimensional);

  const Instance& refused = workspace.solve({0, 3, 1}, Fallback::forbidden);
  EXPECT_EQ(refused.status(), Status::stopped);
  EXPECT_EQ(refused.size(), 0U);
  EXPECT_THAT(refused.reason(), HasSubstr("forbidden"));
}

TEST(Instance, ClaimsOnlyIsolatedRootsBelowTheBezoutNumber) {
  const Family family = family_of("variables x, y\nparameters a\nx^2 - x\nx*y - a");
  const Instance instance = Workspace(family).solve({2});
  EXPECT_EQ(times_held(instance, {1, 2}), 1U);
  EXPECT_EQ(instance.completeness(), Completeness::isolated);

  // At a = 0 the line x = 0 lies beside the root.
  Options options;
  options.prove = true;
  Workspace proving(family, options);
  EXPECT_EQ(proving.solve({0}).status(), Status::positive_dimensional);
  EXPECT_EQ(proving.solve({2}).completeness(), Completeness::proved);
}

TEST(Instance, KeepsSpecialValuesOnTheFastPath) {
  // Without the terms in x^2 the first pivot vanishes, yet the four roots stay simple.
  Workspace workspace(
      family_of("variables x, y\nparameters a, b, c, d\n"
                "a*x^2 + b*x*y + y^2 - 1\nx^2 + c*x*y + d*y^2 - 4"));
  const Instance& instance = workspace.solve({0, 0, 0, 0}, Fallback::forbidden);
  for (const long x : {-2, 2}) {
    for (const long y : {-1, 1}) EXPECT_EQ(times_held(instance, {x, y}), 1U);
  }
}

TEST(Instance, KeepsAFarRootOfAHighDegreeOnTheFastPath) {
  Workspace workspace(family_of("variables x, y\nparameters a, b\n(x - a)*(x^11 + b*x^4 + 1)\ny - 3x - b"));
  for (const long far : {30, 1000, 1000000}) {
    const Instance& instance = workspace.solve({static_cast<double>(far), 1}, Fallback::forbidden);
    EXPECT_EQ(times_held(instance, {far, 3 * far + 1}), 1U) << far;
  }
}

TEST(Instance, SaysWhenDoublesCannotHoldTheRoots) {
  Workspace ratio(family_of("parameters a, b\na*x - b"));
  EXPECT_THAT(ratio.solve({1e-300, 1e300}).reason(), HasSubstr("range"));
  EXPECT_EQ(ratio.solve({1e300, 1e-300}).status(), Status::stopped);
  EXPECT_EQ(ratio.solve({1, 1e-250})[0][0], 1e-250);
  EXPECT_EQ(ratio.solve({1, 1e300})[0][0], 1e300);
  EXPECT_EQ(ratio.solve({3, 0}, Fallback::forbidden)[0][0], 0.0);

  Workspace cluster(family_of("parameters a\n(x - 1/3)^2 - a"));
  EXPECT_THAT(cluster.solve({1e-60}).reason(), HasSubstr("too close"));
}

TEST(Instance, RefusesBadValuesAndOptions) {
  const Family family = family_of("parameters a, b\na*x - b");
  Workspace workspace(family);
  EXPECT_THAT([&] { workspace.solve({1, NAN}); }, ThrowsMessage<InputError>(HasSubstr("parameter b")));
  EXPECT_THROW(workspace.solve({INFINITY, 1}), InputError);
  EXPECT_THROW(workspace.solve({1}), InputError);
  EXPECT_THROW(workspace.derivative(0), InputError);
  Options options;
  options.threads = -1;
  EXPECT_THROW(Workspace(family, options), InputError);
}

TEST(Family, RefusesCurvesAndPrimeFields) {
  EXPECT_THAT([] { family_of("variables x, y\nparameters a\nx*y - a"); },
              ThrowsMessage<InputError>(HasSubstr("infinitely many")));
  EXPECT_THROW(family_of("variables x\nparameters a\n0"), InputError);
  EXPECT_THROW(family_of("modulus 7\nparameters a\nx - a"), InputError);
}

TEST(Family, WithoutAFastPathStillSolves) {
  const Family doubled = family_of("parameters a\n(x - a)^2");
  EXPECT_THAT(doubled.reason(), HasSubstr("multiple"));
  EXPECT_EQ(doubled.generic_count(), 2U);
  EXPECT_EQ(times_held(Workspace(doubled).solve({3}), {3}), 2U);

  const Family inconsistent = family_of("parameters a, b\nx - a\nx - b");
  EXPECT_FALSE(inconsistent.has_fast_path());
  Workspace workspace(inconsistent);
  EXPECT_EQ(workspace.solve({1, 2}).status(), Status::no_solutions);
  EXPECT_EQ(times_held(workspace.solve({2, 2}), {2}), 1U);
  EXPECT_THAT([&] { workspace.derivative(0); }, ThrowsMessage<InputError>(HasSubstr("nearby")));
}

TEST(Family, TakesComplexCoefficients) {
  const Family family = family_of("variables x\nparameters a, b\n(x - a - i*b)*(3x - i)");
  EXPECT_EQ(family.generic_count(), 2U);
  Workspace workspace(family);
  const Instance& instance = workspace.solve({2, 5}, Fallback::forbidden);
  EXPECT_EQ(instance.completeness(), Completeness::proved);
  EXPECT_EQ(times_held(instance, {Gaussian(0, Rational(1, 3))}), 1U);
  ASSERT_TRUE(holds(instance[1], {Gaussian(2, 5)}));
  EXPECT_LT(std::abs(workspace.derivative(1)[1] - std::complex<double>(0, 1)), 1e-14);
  EXPECT_EQ(workspace.solve({2, 0}).real_size(), 1U);
}

TEST(Overdetermined, ListsNoRootOfTheSubsystemAlone) {
  Workspace workspace(family_of("parameters a, b, c\n(x - a)*(x - b)\n(x - a)*(x - c)"));
  const Instance generic = workspace.solve({1, 2, 3}, Fallback::forbidden);
  EXPECT_EQ(generic.size(), 1U);
  EXPECT_EQ(times_held(generic, {1}), 1U);
  EXPECT_NEAR(workspace.derivative(0)[0].real(), 1, 1e-14);

  // This instance has more roots than the generic one.
  const Instance& special = workspace.solve({1, 2, 2});
  EXPECT_FALSE(special.on_fast_path());
  EXPECT_EQ(times_held(special, {1}) + times_held(special, {2}), 2U);
}

TEST(Overdetermined, FindsThreePointsFromTheMinorsOfAMatrix) {
  Workspace workspace(family_of("variables x, y\nparameters a, b\nx*y\nx*(x - a)\ny*(y - b)"));
  const Instance& instance = workspace.solve({3, 0.5}, Fallback::forbidden);
  EXPECT_EQ(instance.size(), 3U) << instance.reason();
  EXPECT_EQ(times_held(instance, {0, 0}), 1U);
  EXPECT_EQ(times_held(instance, {3, 0}), 1U);
  EXPECT_EQ(times_held(instance, {0, Rational(1, 2)}), 1U);
}

TEST(Overdetermined, SyzygiesThatVanishAtARootDoNoHarm) {
  // The syzygy (y, -x, 0) says nothing at the origin; one of a higher degree does.
  Workspace workspace(family_of("variables x, y\nparameters a\nx\ny\na^3*x^2 + (a^2 - 1)*x*y^2 + y^3"));
  EXPECT_EQ(times_held(workspace.solve({2}, Fallback::forbidden), {0, 0}), 1U);
}

TEST(Overdetermined, TheRankTestRejectsARootOfTheSubsystemAlone) {
  const auto family = core::learn_family(
      core::data_of(parse_system("parameters a, b, c\n(x - a)*(x - b)\n(x - a)*(x - c)")), core::Context());
  for (const core::Isa isa : core::supported_isas()) {
    core::SumMachine machine(family->program, isa);
    for (core::Register k = 0; k < 3; ++k) machine[k] = core::LongReal(k + 1);
    machine.run(family->equations.sums);
    core::SurplusProof proof(*family, isa);
    core::FloatSystem square(family->surplus->combinations.plan);
    const std::array<double, 2> scales{1, 1};
    proof.read_syzygies(machine, scales);
    proof.combine(machine, scales, 0, square);
    const double u = machine[family->surplus->weights[0]].high;
    const double v = machine[family->surplus->weights[1]].high;
    const double stranger = (2 * u + 3 * v) / (u + v);
    const auto covers = [&](double centre, double radius) {
      return proof.covers(std::array{core::FloatDisc{centre, 0, radius}});
    };
    EXPECT_TRUE(covers(1, 1e-12));
    EXPECT_FALSE(covers(stranger, 1e-12));
    EXPECT_FALSE(covers(stranger + 0.01, 0.0101));
  }
}

TEST(Workspace, GivesTheDerivativesOfPlantedRoots) {
  Workspace workspace(family_of(kPlanted));
  // The last root has u = a and v = c + i d.
  ASSERT_TRUE(holds(workspace.solve({22, 0, 0, 22})[3], {Gaussian(7, 1), Gaussian(1, -3)}));
  const std::vector<std::complex<double>> expected{7, 0, 1, {0, 1}, 1, 0, -3, {0, -3}};
  const auto& derivative = workspace.derivative(3);
  for (std::size_t k = 0; k < 8; ++k) EXPECT_LT(std::abs(22.0 * derivative[k] - expected[k]), 1e-12) << k;
}

TEST(Workspace, AllocatesNothingUnlessItFallsBack) {
  Workspace square(family_of(kPlanted));
  Workspace overdetermined(family_of("parameters a, b, c\n(x - a)*(x - b)\n(x - a)*(x - c)"));
  const std::size_t before = allocation_count();
  const bool fast =
      square.solve({1, 2, 3, 4}).on_fast_path() && overdetermined.solve({1, 2, 3}).on_fast_path();
  square.derivative(0);
  const Status refused = square.solve({1, 1, 3, 4}, Fallback::forbidden).status();
  EXPECT_EQ(allocation_count(), before);
  EXPECT_TRUE(fast);
  EXPECT_EQ(refused, Status::stopped);
  square.solve({1, 1, 3, 4});
  EXPECT_GT(allocation_count(), before);
}

TEST(Workspace, AnswersDependOnNeitherThreadNorHistoryNorRoundingMode) {
  const Family family = family_of(kPlanted);
  const std::array<double, 4> p{0.1, 0.2, 0.3, 0.4};
  const Instance alone = Workspace(family).solve(p);
  std::vector<std::thread> threads;
  for (const int mode : {FE_UPWARD, FE_DOWNWARD}) {
    threads.emplace_back([&, mode] {
      std::fesetround(mode);
      Workspace workspace(family);
      workspace.solve({1, 1, 0, 0});
      const Instance& instance = workspace.solve(p);
      EXPECT_EQ(std::fegetround(), mode);
      for (std::size_t k = 0; k < 4; ++k) {
        EXPECT_EQ(instance[k][1], alone[k][1]);
        EXPECT_EQ(instance[k].radius(1), alone[k].radius(1));
      }
    });
  }
  for (std::thread& thread : threads) thread.join();
}

}  // namespace
}  // namespace zerodim
