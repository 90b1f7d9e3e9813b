// Finds every essential matrix that five pairs of rays allow, and checks that the true one is among them.
#include "problems/five_point_pose.hpp"

#include <cstdio>

int main() {
  const zerodim::Family family(problems::five_point_system());
  zerodim::Workspace workspace(family);
  problems::Dice dice(1);

  for (int pair = 1; pair <= 5; ++pair) {
    const problems::TwoViews views = problems::random_views(dice);
    const problems::NullSpace basis = problems::epipolar_null_space(views.first, views.second);
    const zerodim::Instance& instance = workspace.solve({basis.data(), 36});

    double error = 1;
    for (std::size_t k = 0; k < instance.real_size(); ++k) {
      const zerodim::InstanceRoot root = instance[k];
      const auto essential =
          (basis * Eigen::Vector4d(root[0].real(), root[1].real(), root[2].real(), 1)).normalized().eval();
      error = std::min({error, (essential - views.essential).norm(), (essential + views.essential).norm()});
    }
    std::printf("views %d: %zu matrices (%s), %zu real; the nearest is %.0e from the truth\n", pair,
                instance.count(), zerodim::to_string(instance.completeness()), instance.real_size(), error);
    if (error > 1e-9) return 1;
  }
}
