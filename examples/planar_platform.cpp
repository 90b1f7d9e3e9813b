// Follows a planar 3-RPR platform along a path through a singular pose. At each step it finds every assembly
// mode from the lengths of the legs, and checks that the true pose is among them.
#include "problems/planar_platform.hpp"

#include <cstdio>

int main() {
  const zerodim::Family family(problems::platform_system());
  zerodim::Workspace workspace(family);
  constexpr std::size_t kFirstLeg = 6;  // The place of r1 among the parameters.

  std::printf(" time  modes         x         y     angle     dx/dr1\n");
  for (int step = -5; step <= 5; ++step) {
    const problems::Scene scene = problems::platform_on_path(step / 5.0);
    const zerodim::Instance& instance = workspace.solve(scene.parameters);
    const auto is_true_pose = [&](zerodim::InstanceRoot root) {
      double distance = 0;
      for (std::size_t k = 0; k < root.size(); ++k) distance += std::abs(root[k] - scene.truth[k]);
      return distance < 1e-9;
    };
    std::size_t mode = 0;
    while (mode < instance.real_size() && !is_true_pose(instance[mode])) ++mode;
    if (mode == instance.real_size()) {
      std::printf("the true pose is missing: %s\n", instance.reason().c_str());
      return 1;
    }
    const zerodim::InstanceRoot pose = instance[mode];
    std::printf("%5.1f  %5zu  %8.5f  %8.5f  %8.5f  ", step / 5.0, instance.real_size(), pose[0].real(),
                pose[1].real(), std::atan2(pose[3].real(), pose[2].real()));
    if (pose.multiplicity() == 1) {
      std::printf("%9.4f\n", workspace.derivative(mode)[kFirstLeg].real());
    } else {
      std::printf(" singular: %zu modes meet\n", pose.multiplicity());
    }
  }

  // A controller that cannot wait for the general solver learns at once that the pose needs care.
  const zerodim::Instance& hurried =
      workspace.solve(problems::platform_on_path(0).parameters, zerodim::Fallback::forbidden);
  std::printf("in real time at the singular pose: %s\n", hurried.reason().c_str());
  return hurried.status() == zerodim::Status::stopped ? 0 : 1;
}
