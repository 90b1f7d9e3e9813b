#include <gtest/gtest.h>

#include <string>

#include "allocations.hpp"
#include "examples/problems/five_point_pose.hpp"
#include "examples/problems/planar_platform.hpp"
#include "examples/problems/three_point_pose.hpp"

namespace problems {
namespace {

using zerodim::Completeness;

void check(const zerodim::System& system, const std::string& file, Scene (*make_scene)(Dice&),
           std::size_t count, Completeness completeness) {
  EXPECT_TRUE(zerodim::read_system(ZERODIM_EXAMPLE_SYSTEMS + file).to_string() == system.to_string());
  const zerodim::Family family(system);
  ASSERT_TRUE(family.has_fast_path()) << family.reason();
  zerodim::Workspace workspace(family);
  Dice dice(7);
  for (int k = 0; k < 300; ++k) {
    const Scene scene = make_scene(dice);
    const std::size_t allocations = allocation_count();
    const zerodim::Instance& instance = workspace.solve(scene.parameters, zerodim::Fallback::forbidden);
    EXPECT_EQ(allocation_count(), allocations);
    ASSERT_EQ(instance.size(), count) << instance.reason();
    EXPECT_EQ(instance.completeness(), completeness);
    EXPECT_LT(miss(instance, scene.truth), 1e-8);
  }

  // The derivative along one parameter, against a difference.
  constexpr double kStep = 1e-9;
  Scene scene = make_scene(dice);
  const std::complex<double> before = workspace.solve(scene.parameters)[0][0];
  const std::complex<double> rate = workspace.derivative(0)[1];
  scene.parameters[1] += kStep;
  EXPECT_LT(std::abs((workspace.solve(scene.parameters)[0][0] - before) / kStep - rate),
            1e-4 * std::abs(rate));
}

TEST(Problems, ThreePointPose) {
  check(three_point_system(), "three-point-pose.txt", three_point_scene, 8, Completeness::proved);
}

TEST(Problems, PlanarPlatform) {
  check(platform_system(), "planar-platform.txt", platform_scene, 6, Completeness::isolated);
}

TEST(Problems, FivePointPose) {
  check(five_point_system(), "five-point-pose.txt", five_point_scene, 10, Completeness::proved);
}

TEST(Problems, TwoAssemblyModesMeetAtTheSingularPose) {
  const Scene scene = platform_on_path(0);
  const zerodim::Instance instance =
      zerodim::Workspace(zerodim::Family(platform_system())).solve(scene.parameters);
  EXPECT_EQ(instance.count(), 6U);
  EXPECT_EQ(instance.size(), 5U);
  EXPECT_EQ(miss(instance, scene.truth), 0);
}

}  // namespace
}  // namespace problems
